// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Step 2 of an EG-PC source without sequences: one, two or four parity checks, each on adjacent
// lanes. Sixteen lanes take a cycle. A longer source takes one before it, and a common parity one
// after it. The inputs hold still meanwhile.
module srfsc_sr_parity #(
    parameter STAGE = 7,
    parameter Q = 6
) (
    input  wire                  clk,
    input  wire [(Q<<STAGE)-1:0] llrs,
    input  wire                  is_long,
    input  wire [3:0]            in_group, // see srfsc_wagner; after the reduction, if it is long
    input  wire                  shares_parity,
    output wire [(1<<STAGE)-1:0] word
);
    localparam WAGNER_STAGE = STAGE < 4 ? STAGE : 4;
    localparam COUNT = 1 << WAGNER_STAGE;
    localparam REDUCED = STAGE > 4 ? 1 << (STAGE - 3) : 0;
    localparam KEY = Q + 2;

    wire [COUNT*KEY-1:0] keys;
    wire [COUNT-1:0] signs, weakest, odd, flips;
    wire [2:0] places[0:COUNT-1];
    wire unused_if_short = ^{is_long, in_group, places[0]};

    srfsc_wagner #(.STAGE(WAGNER_STAGE), .KEY(KEY)) wagner (
        .keys(keys), .signs(signs), .in_group(in_group[WAGNER_STAGE-1:0]),
        .weakest(weakest), .odd(odd));

    // The four checks of a common parity vote on it with their f values.
    reg [COUNT-1:0] was_weakest, was_odd;
    wire [Q+1:0] votes[0:3];
    wire [Q+1:0] evidence = (votes[0] + votes[1]) + (votes[2] + votes[3]);
    always @(posedge clk) {was_weakest, was_odd} <= {weakest, odd};
    assign flips = shares_parity ? was_weakest & (was_odd ^ {COUNT{evidence[Q+1]}}) : weakest & odd;

    genvar i, m;
    generate
        for (i = 0; i < COUNT; i = i + 1) begin : lane
            wire [KEY:0] direct = {llrs[i*Q+:Q], 3'd0};
            if (i < REDUCED) begin : reduced
                wire [KEY:0] least;
                srfsc_sr_reduce #(.Q(Q)) reduce (
                    .clk(clk), .llrs(llrs[8*i*Q+:8*Q]), .key(least[KEY-1:0]), .odd(least[KEY]));
                assign {signs[i], keys[i*KEY+:KEY]} = is_long ? least : direct;
                assign places[i] = {least[0], least[1], least[2]};
            end else begin : unreduced
                assign {signs[i], keys[i*KEY+:KEY]} = direct;
                assign places[i] = 3'd0;
            end
        end
        for (i = 0; i < 4; i = i + 1) begin : check
            wire [3:0] members = {{2{in_group[1]}}, in_group[0], 1'b1};
            reg [Q-2:0] magnitude;
            reg is_odd;
            wire [Q-2:0] terms[0:3];
            for (m = 0; m < 4; m = m + 1) begin : member
                localparam OF_1 = i, OF_2 = (2 * i + m) % COUNT, OF_4 = (4 * i + m) % COUNT;
                wire wins = in_group[1] ? weakest[OF_4] : in_group[0] ? weakest[OF_2] : 1'b1;
                wire [Q-2:0] value = in_group[1] ? keys[OF_4*KEY+3+:Q-1]
                                   : in_group[0] ? keys[OF_2*KEY+3+:Q-1] : keys[OF_1*KEY+3+:Q-1];
                assign terms[m] = members[m] && wins ? value : 0;
            end
            always @(posedge clk) begin
                magnitude <= terms[0] | terms[1] | terms[2] | terms[3];
                is_odd <= in_group[1] ? odd[4*i%COUNT] : in_group[0] ? odd[2*i] : odd[i];
            end
            assign votes[i] = is_odd ? -{3'd0, magnitude} : {3'd0, magnitude};
        end
        for (i = 0; i < 1 << STAGE; i = i + 1) begin : decision
            localparam [STAGE-1:0] LANE = i;
            wire flips_long = flips[i/8] && places[i/8] == LANE[2:0];
            wire flips_short = i < COUNT && flips[i%COUNT];
            assign word[i] = llrs[i*Q+Q-1] ^ (REDUCED != 0 && is_long ? flips_long : flips_short);
        end
    endgenerate
endmodule

`default_nettype wire
