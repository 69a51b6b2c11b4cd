// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Finds packets in a stream of words, and queues the requests whose packets all came intact and in
// order. It never stalls the stream: what finds no room is dropped.
// A queued request is {is of our version, type[6:0], payload words[23:0]}, session, sequence number
// and payload.
module srfsc_receiver #(
    parameter LOG_BUFFER = 12
) (
    input  wire        clk,
    input  wire        rst,

    input  wire [31:0] tdata,
    input  wire        tvalid,
    input  wire        tlast,
    output wire        in_packet,

    output reg  [31:0] word,
    output wire        word_valid,
    input  wire        word_taken,
    output wire        is_empty
);
    localparam [31:0] MAGIC = 32'h46525380;
    localparam [7:0] VERSION = 1;
    localparam [15:0] MOST_WORDS = 352;
    localparam [LOG_BUFFER:0] HEAD_WORDS = 3;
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

    wire [31:0] next_crc;
    srfsc_crc32 check (.state(state == HUNT ? ~32'd0 : crc), .data(tdata), .next(next_crc));

    wire [LOG_BUFFER:0] used = tail - head;
    wire has_room = !used[LOG_BUFFER];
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
            crc <= next_crc;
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
                    left <= left - 1'b1;
                    if (left == 1) state <= CHECK;
                end
                default: state <= HUNT;
            endcase
            if (is_stored && !has_room) is_wanted <= 1'b0;
            if (tlast) state <= HUNT;
        end
        if (stores) tail <= tail + 1'b1;
        if (is_intact) {kept, is_open} <= {tail, !is_last};
        if (commits) committed <= tail;
        if (rst) {state, is_open, committed} <= 0;
    end

    (* no_rw_check *) reg [31:0] queue[0:(1<<LOG_BUFFER)-1];
    wire [LOG_BUFFER-1:0] address = commits ? committed[LOG_BUFFER-1:0] : tail[LOG_BUFFER-1:0];
    wire [LOG_BUFFER:0] next_head = word_taken ? head + 1'b1 : head;
    assign word_valid = head != readable;
    assign is_empty = head == committed;

    always @(posedge clk) begin
        if (stores || commits) queue[address] <= commits ? {kind, size} : tdata;
        word <= queue[next_head[LOG_BUFFER-1:0]];
        {head, readable} <= rst ? 0 : {next_head, committed};
    end
endmodule

`default_nettype wire
