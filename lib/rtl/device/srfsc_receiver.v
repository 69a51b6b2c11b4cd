// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Finds packets in a stream of words, and queues the requests whose packets all came intact and in
// order. It never waits for room: what finds none is dropped. Of a beat of two words it takes both
// at once inside a payload, and otherwise one after the other.
// A queued request is {is of our version, type[6:0], payload words[23:0]}, session, sequence number
// and payload.
module srfsc_receiver #(
    parameter LOG_BUFFER = 12,
    parameter WORDS = 1 // in a beat: 1 or 2
) (
    input  wire                clk,
    input  wire                rst,

    input  wire [32*WORDS-1:0] beat,
    input  wire                tvalid,
    output wire                tready,
    input  wire                tlast,
    output wire                in_packet,

    output wire [32*WORDS-1:0] words,      // the next in the queue
    output wire                has_request,
    input  wire                word_taken,
    input  wire                takes_all,  // of words, or else the first
    output wire                is_empty
);
    localparam [31:0] MAGIC = 32'h46525380;
    localparam [7:0] VERSION = 1;
    localparam [15:0] MOST_WORDS = 352;
    localparam [LOG_BUFFER:0] HEAD_WORDS = 3, PAIR = 2;
    localparam [2:0] HUNT = 0, KIND = 1, PLACE = 2, SESSION = 3, SEQUENCE = 4, PAYLOAD = 5,
                     CHECK = 6;

    reg [2:0] state;
    reg [31:0] crc, open_sequence;
    reg [8:0] left;
    reg [7:0] kind;
    reg is_first, is_last, is_wanted, is_open;
    // In order: the next to read, the end of whole requests, of intact packets, of what has come.
    reg [LOG_BUFFER:0] head, committed, kept, tail;
    reg [LOG_BUFFER:0] readable; // committed, once the RAM can show it

    reg is_high; // the beat's first word was taken
    wire takes_pair = WORDS == 2 && !is_high && state == PAYLOAD && left[8:1] != 0;
    wire [31:0] high_word = beat[32*WORDS-1-:32];
    wire [31:0] tdata = WORDS == 2 && is_high ? high_word : beat[31:0];
    assign tready = WORDS == 1 || is_high || takes_pair;

    wire [31:0] next_crc, pair_crc;
    srfsc_crc32 check (.state(state == HUNT ? ~32'd0 : crc), .data(tdata), .next(next_crc));
    srfsc_crc32 #(.BITS(32 * WORDS)) check_pair (.state(crc), .data(beat), .next(pair_crc));

    wire [LOG_BUFFER:0] used = tail - head;
    wire has_room = !used[LOG_BUFFER] && !(takes_pair && &used[LOG_BUFFER-1:0]);
    wire is_stored = state == PAYLOAD || is_first && (state == SESSION || state == SEQUENCE);
    wire stores = tvalid && is_wanted && is_stored && has_room;
    wire is_intact = tvalid && is_wanted && state == CHECK && tdata == ~crc;
    wire commits = is_intact && is_last;
    wire [23:0] size = {{(23 - LOG_BUFFER) {1'b0}}, tail - committed - HEAD_WORDS};
    wire [30:0] next_offset = {{(30 - LOG_BUFFER) {1'b0}}, kept - committed - HEAD_WORDS};
    wire starts = tdata[30:0] == 0;

    assign in_packet = state != HUNT;

    always @(posedge clk) begin
        if (tvalid) begin
            crc <= takes_pair ? pair_crc : next_crc;
            is_high <= !tready;
            case (state)
                HUNT: if (tdata == MAGIC) state <= KIND;
                KIND: begin
                    kind <= {tdata[7:0] == VERSION, tdata[14:8]};
                    left <= tdata[24:16];
                    // A reply is never answered, so that an echo dies out.
                    state <= tdata[31:16] > MOST_WORDS || tdata[15] ? HUNT : PLACE;
                end
                PLACE: begin
                    {is_first, is_last} <= {starts, tdata[31]};
                    is_wanted <= starts || is_open && tdata[30:0] == next_offset;
                    tail <= starts ? committed + 1'b1 : kept;
                    if (starts) is_open <= 1'b0;
                    state <= SESSION;
                end
                SESSION: state <= SEQUENCE;
                SEQUENCE: begin
                    if (is_first) open_sequence <= tdata;
                    else if (tdata != open_sequence) is_wanted <= 1'b0;
                    state <= left == 0 ? CHECK : PAYLOAD;
                end
                PAYLOAD: begin
                    left <= left - (takes_pair ? 9'd2 : 9'd1);
                    if (left == (takes_pair ? 2 : 1)) state <= CHECK;
                end
                default: state <= HUNT;
            endcase
            if (is_stored && !has_room) is_wanted <= 1'b0;
            if (tlast && tready) state <= HUNT;
        end
        if (stores) tail <= takes_pair ? tail + PAIR : tail + 1'b1;
        if (is_intact) {kept, is_open} <= {tail, !is_last};
        if (commits) committed <= tail;
        if (rst) {state, is_high, is_open, committed} <= 0;
    end

    wire [LOG_BUFFER-1:0] address = state == CHECK ? committed[LOG_BUFFER-1:0]
                                                   : tail[LOG_BUFFER-1:0];
    wire [31:0] stored = state == CHECK ? {kind, size} : tdata;
    wire [LOG_BUFFER:0] later_head = WORDS == 2 && takes_all ? head + PAIR : head + 1'b1;
    wire [LOG_BUFFER:0] next_head = word_taken ? later_head : head;
    assign has_request = head != readable;
    assign is_empty = head == committed;
    always @(posedge clk) {head, readable} <= rst ? 0 : {next_head, committed};

    generate
        if (WORDS == 1) begin : one_bank
            srfsc_ram #(.WIDTH(32), .DEPTH(1 << LOG_BUFFER)) queue (
                .clk(clk), .write(stores || commits), .write_slot(1'b0), .write_address(address),
                .write_data(stored),
                .read_slot(1'b0), .read_address(next_head[LOG_BUFFER-1:0]), .read_data(words));
        end else begin : two_banks
            // A pair that starts at an odd address ends in the next row of the even bank.
            wire [LOG_BUFFER-2:0] row = address[LOG_BUFFER-1:1];
            wire [LOG_BUFFER-2:0] tail_row = tail[LOG_BUFFER-1:1] + 1'b1;
            wire [LOG_BUFFER-1:0] after_head = head[LOG_BUFFER-1:0] + 1'b1;
            wire [LOG_BUFFER-1:0] after_later = later_head[LOG_BUFFER-1:0] + 1'b1;
            wire unused_banks = after_head[0] ^ after_later[0];
            wire straddles = takes_pair && tail[0];
            wire [31:0] even, odd;
            srfsc_ram #(.WIDTH(32), .DEPTH(1 << LOG_BUFFER - 1)) even_queue (
                .clk(clk), .write((stores || commits) && (takes_pair || !address[0])),
                .write_slot(1'b0), .write_address(straddles ? tail_row : row),
                .write_data(straddles ? high_word : stored), .read_slot(1'b0),
                .read_address(word_taken ? after_later[LOG_BUFFER-1:1] : after_head[LOG_BUFFER-1:1]),
                .read_data(even));
            srfsc_ram #(.WIDTH(32), .DEPTH(1 << LOG_BUFFER - 1)) odd_queue (
                .clk(clk), .write((stores || commits) && (takes_pair || address[0])),
                .write_slot(1'b0), .write_address(row),
                .write_data(takes_pair && !tail[0] ? high_word : stored), .read_slot(1'b0),
                .read_address(next_head[LOG_BUFFER-1:1]), .read_data(odd));
            assign words = head[0] ? {even, odd} : {odd, even};
        end
    endgenerate
endmodule

`default_nettype wire
