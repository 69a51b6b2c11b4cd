// SPDX-License-Identifier: GPL-3.0-or-later
`default_nettype none

// Reads whole frames. It passes on the requests of our UDP port, asks for answers to ARP and ping,
// and skips the rest: other addresses and ports, fragments, IP options, VLAN tags and bad headers.
module srfsc_frame_parser #(
    parameter [15:0] PORT = 5000
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [47:0] mac,
    input  wire [31:0] address,

    // Before each frame, its bytes: with two that come first, and with the FCS.
    input  wire [31:0] word,
    input  wire        has_frame,
    output wire        read,

    output reg  [31:0] request,
    output reg         request_valid,
    output reg         request_last,
    output reg  [47:0] host_mac, // of the latest request
    output reg  [31:0] host_address,
    output reg  [15:0] host_port,

    // These hold until the answer is sent. An echo takes its data straight from word.
    output wire        wants_answer,
    output reg         is_arp,
    output reg  [47:0] sender_mac,
    output reg  [31:0] sender_address,
    output reg  [10:0] ip_bytes,
    output reg  [63:0] transport, // the header of UDP or of ICMP
    input  wire        echoes_word,
    input  wire        answered
);
    localparam [31:0] MAGIC = 32'h46525380;
    localparam [2:0] IDLE = 0, HEADER = 1, SUM = 2, JUDGE = 3, START = 4, PASS = 5, ANSWER = 6,
                     SKIP = 7;

    wire [31:0] field = {word[7:0], word[15:8], word[23:16], word[31:24]};
    reg [2:0] state;
    reg [3:0] index;
    reg [8:0] left, payload_left; // words
    reg [10:0] frame_bytes;
    reg [19:0] sum;
    reg is_to_us, is_to_all, is_ip, is_udp, is_icmp;
    wire [16:0] folded = {1'b0, sum[15:0]} + {13'd0, sum[19:16]};

    assign wants_answer = state == ANSWER;
    assign read = state == IDLE && has_frame || state == HEADER || state == PASS ||
                  state == SKIP && left != 0 || echoes_word;

    always @(posedge clk) begin
        if (read) left <= left - 1'b1;
        {request, request_valid, request_last} <= {word, state == PASS, payload_left == 1};
        case (state)
            IDLE: if (has_frame) begin
                {frame_bytes, left} <= {word[10:0], word[10:2]};
                {state, index, sum} <= {HEADER, 24'd0};
            end
            HEADER: begin
                index <= index + 1'b1;
                if (index >= 4 && index <= 8) sum <= sum + {4'd0, field[31:16]} + {4'd0, field[15:0]};
                transport <= {transport[31:0], field};
                case (index)
                    0: {is_to_us, is_to_all} <= {field[15:0] == mac[47:32], &field[15:0]};
                    1: {is_to_us, is_to_all} <= {is_to_us && field == mac[31:0], is_to_all && &field};
                    2: sender_mac[47:16] <= field;
                    3: begin
                        sender_mac[15:0] <= field[31:16];
                        is_ip <= field[15:0] == 16'h0800 && is_to_us;
                        is_arp <= field[15:0] == 16'h0806 && (is_to_us || is_to_all);
                    end
                    4: begin
                        ip_bytes <= field[10:0];
                        if (field[31:24] != 8'h45 || field[15:11] != 0) is_ip <= 1'b0;
                        if (field != 32'h00010800) is_arp <= 1'b0;
                    end
                    5: begin
                        if (field[13:0] != 0) is_ip <= 1'b0;
                        if (field != 32'h06040001) is_arp <= 1'b0;
                    end
                    6: begin
                        {is_udp, is_icmp} <= {field[23:16] == 17, field[23:16] == 1};
                        if (ip_bytes < 28 || ip_bytes > frame_bytes - 11'd20) is_ip <= 1'b0;
                        if (is_arp) sender_mac[47:16] <= field;
                    end
                    7: begin
                        sender_address <= is_arp ? {field[15:0], 16'd0} : field;
                        if (is_arp) sender_mac[15:0] <= field[31:16];
                    end
                    8: begin
                        if (field != address) is_ip <= 1'b0;
                        if (is_arp) sender_address[15:0] <= field[31:16];
                    end
                    10: begin
                        if (field != address) is_arp <= 1'b0;
                        state <= SUM;
                    end
                    default: ;
                endcase
            end
            SUM: begin
                if (folded != 17'h0FFFF) is_ip <= 1'b0;
                if (transport[63:48] != 16'h0800) is_icmp <= 1'b0;
                if (transport[47:32] != PORT || transport[31:16] != {5'd0, ip_bytes - 11'd20} ||
                    ip_bytes[1:0] != 0 || ip_bytes == 28)
                    is_udp <= 1'b0;
                payload_left <= ip_bytes[10:2] - 9'd7;
                state <= JUDGE;
            end
            JUDGE: state <= is_arp || is_ip && is_icmp ? ANSWER
                          : is_ip && is_udp && word == MAGIC ? START : SKIP;
            START: begin
                {host_mac, host_address, host_port} <= {sender_mac, sender_address, transport[63:48]};
                state <= PASS;
            end
            PASS: begin
                payload_left <= payload_left - 1'b1;
                if (payload_left == 1) state <= SKIP;
            end
            ANSWER: if (answered) state <= SKIP;
            SKIP: if (left == 0) state <= IDLE;
        endcase
        if (rst) {state, request_valid} <= {IDLE, 1'b0};
    end
endmodule

`default_nettype wire
