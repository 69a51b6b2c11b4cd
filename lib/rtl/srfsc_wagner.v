// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// What Wagner's rule needs of groups of adjacent lanes: the weakest lane of each, and its parity.
// All pairs are compared at once. Lanes are in bit-reversed order, and the lower index wins a tie.
module srfsc_wagner #(
    parameter STAGE = 4,
    parameter KEY = 5
) (
    input  wire [(KEY<<STAGE)-1:0] keys,
    input  wire [(1<<STAGE)-1:0]   signs,
    input  wire [STAGE-1:0]        in_group, // the bits in which the lanes of one group differ
    output wire [(1<<STAGE)-1:0]   weakest,
    output wire [(1<<STAGE)-1:0]   odd
);
    localparam COUNT = 1 << STAGE;

    genvar i, j;
    generate
        for (i = 0; i < COUNT; i = i + 1) begin : lane
            wire [COUNT-1:0] members, beaten_by;
            for (j = 0; j < COUNT; j = j + 1) begin : rival
                // The lowest bit in which two lanes differ is the highest of their indices.
                localparam DIFFERENCE = i ^ j;
                localparam COMES_FIRST = (i & DIFFERENCE & -DIFFERENCE) == 0;
                if (i == j) begin : itself
                    assign {members[j], beaten_by[j]} = 2'b10;
                end else begin : other
                    assign members[j] = in_group[$clog2(DIFFERENCE+1)-1];
                    assign beaten_by[j] = COMES_FIRST ? keys[j*KEY+:KEY] < keys[i*KEY+:KEY]
                                                      : !(keys[i*KEY+:KEY] < keys[j*KEY+:KEY]);
                end
            end
            assign weakest[i] = !(|(members & beaten_by));
            assign odd[i] = ^(members & signs);
        end
    endgenerate
endmodule

`default_nettype wire
