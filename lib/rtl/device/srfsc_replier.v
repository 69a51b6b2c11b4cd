// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Sends the reply to each order, cut into packets.
module srfsc_replier #(
    parameter WIDTH = 14,
    parameter [127:0] DESCRIPTION = 0 // the payload of a reply to HELLO and to LOAD
) (
    input  wire             clk,
    input  wire             rst,

    input  wire             order_valid,
    output wire             is_idle, // and so takes an order
    input  wire [1:0]       order_type,
    input  wire [2:0]       order_refusal,
    input  wire [31:0]      order_session,
    input  wire [31:0]      order_sequence,
    input  wire [WIDTH-1:0] order_words,
    input  wire [8:0]       packet_words,

    input  wire [31:0]      result,
    input  wire             result_valid,
    output wire             result_ready,

    output reg  [31:0]      tdata,
    output wire             tvalid,
    output wire             tlast,
    input  wire             tready
);
    localparam [31:0] MAGIC = 32'h46525380;
    localparam [7:0] VERSION = 1, REFUSED = 8'hFF;
    localparam [1:0] DECODE = 3;
    localparam [2:0] IDLE = 0, START = 1, KIND = 2, PLACE = 3, SESSION = 4, SEQUENCE = 5,
                     PAYLOAD = 6, CHECK = 7;

    reg [2:0] state, refusal;
    reg [1:0] request;
    reg [31:0] session, number, crc;
    reg [WIDTH-1:0] left, offset;
    reg [8:0] left_in_packet;
    reg is_last;

    wire has_results = request == DECODE && refusal == 0;
    wire [7:0] kind = refusal != 0 ? REFUSED : {6'b100000, request};
    wire fits = left <= {{(WIDTH - 9) {1'b0}}, packet_words};

    always @*
        case (state)
            IDLE, START: tdata = MAGIC;
            KIND: tdata = {7'd0, left_in_packet, kind, VERSION};
            PLACE: tdata = {is_last, {(31 - WIDTH) {1'b0}}, offset};
            SESSION: tdata = session;
            SEQUENCE: tdata = number;
            PAYLOAD: tdata = has_results ? result
                           : refusal != 0 ? {29'd0, refusal} : DESCRIPTION[{offset[1:0], 5'd0}+:32];
            CHECK: tdata = ~crc;
        endcase

    assign is_idle = state == IDLE;
    assign tvalid = !rst && !is_idle && (state != PAYLOAD || !has_results || result_valid);
    assign tlast = state == CHECK;
    assign result_ready = state == PAYLOAD && has_results && tready;

    wire [31:0] next_crc;
    srfsc_crc32 check (.state(state == START ? ~32'd0 : crc), .data(tdata), .next(next_crc));

    always @(posedge clk) begin
        if (is_idle && order_valid) begin
            {request, refusal} <= {order_type, order_refusal};
            {session, number} <= {order_session, order_sequence};
            left <= order_refusal != 0 ? 1 : order_type == DECODE ? order_words : 4;
            offset <= 0;
            state <= START;
        end
        if (tvalid && tready) begin
            crc <= next_crc;
            state <= state + 1'b1;
            if (state == START) {is_last, left_in_packet} <= {fits, fits ? left[8:0] : packet_words};
            if (state == PAYLOAD) begin
                {left, offset} <= {left - 1'b1, offset + 1'b1};
                left_in_packet <= left_in_packet - 1'b1;
                if (left_in_packet != 1) state <= PAYLOAD;
            end
            if (state == CHECK) state <= is_last ? IDLE : START;
        end
        if (rst) state <= IDLE;
    end
endmodule

`default_nettype wire
