/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pruned tree and the cycle timeline, as SVG. Hovering over a shape names it. */
#include "program/program_files.h"

enum {
    MARGIN = 80,
    LEAST_WIDTH = 900,
    KEY_PITCH = 88,
    NODE_PITCH = 22,
    STAGE_PITCH = 44,
    CYCLE_PITCH = 5,
    ROW_PITCH = 28,
    TOP = 70,
    TIMELINE_FRAMES = 4
};

/* Okabe and Ito's palette, which stays distinct to colour-blind readers, and a grey. */
static const char *const colours[] = {"#56b4e9", "#0072b2", "#009e73", "#f0e442", "#e69f00",
                                      "#d55e00", "#999999", "#cc79a7", "#000000"};

static void open_drawing(FILE *out, size_t content_width, size_t height, const cli_design *design)
{
    const size_t width = content_width + 2 * (size_t)MARGIN;
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
            "font-family=\"sans-serif\" font-size=\"11\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
            "<text x=\"%d\" y=\"22\" font-size=\"14\">N = %zu, K = %zu: %zu nodes",
            width > LEAST_WIDTH ? width : LEAST_WIDTH, height, MARGIN,
            srfsc_code_length(design->code), srfsc_code_payload_bits(design->code),
            srfsc_program_node_count(design->program));
    if (design->hardware != NULL) {
        const srfsc_hardware_figures *figures = srfsc_hardware_summary(design->hardware);
        fprintf(out, "; P = %u: %u cycles, and %u a frame with two in flight",
                figures->processing_elements, figures->cycles, figures->cycles_per_frame);
    }
    fputs("</text>\n", out);
}

static void draw_key(FILE *out, int place, const char *colour, const char *name)
{
    const int x = MARGIN + place * KEY_PITCH;
    fprintf(out,
            "<rect x=\"%d\" y=\"34\" width=\"10\" height=\"10\" fill=\"%s\"/>"
            "<text x=\"%d\" y=\"43\">%s</text>\n",
            x, colour, x + 14, name);
}

typedef struct tree {
    FILE *out;
    const srfsc_program *program;
    unsigned top_stage;
    size_t next_node, next_column;
} tree;

static const char *source_colour(srfsc_source source)
{
    static const int places[] = {6, 1, 4, 2};
    return colours[places[source]];
}

static unsigned stage_y(const tree *self, unsigned stage)
{
    return TOP + (self->top_stage - stage) * STAGE_PITCH;
}

static void draw_edge(const tree *self, double x, unsigned stage, double to_x, unsigned to_stage)
{
    fprintf(self->out, "<path d=\"M%.1f %uL%.1f %u\" stroke=\"#555\"/>\n", x, stage_y(self, stage),
            to_x, stage_y(self, to_stage) - 7);
}

static double draw_subtree(tree *self, unsigned stage);

static double draw_node(tree *self, const srfsc_node *node)
{
    const size_t index = self->next_node++;
    const bool descends = node->source == SRFSC_SOURCE_RATE_C;
    const double x = descends ? draw_subtree(self, node->source_stage)
                              : MARGIN + NODE_PITCH * (double)self->next_column++;
    const unsigned y = stage_y(self, node->stage);
    if (descends)
        draw_edge(self, x, node->stage, x, node->source_stage);
    fprintf(self->out,
            "<circle cx=\"%.1f\" cy=\"%u\" r=\"8\" fill=\"%s\" stroke=\"%s\" stroke-width=\"2\">"
            "<title>node %zu: %u bits from %u; %s source of %u, %u frozen; %u sequences</title>"
            "</circle><text x=\"%.1f\" y=\"%u\" text-anchor=\"middle\">%zu</text>\n",
            x, y, source_colour(node->source), node->sequence_bits != 0 ? "black" : "none", index,
            1U << node->stage, node->offset, srfsc_source_name(node->source),
            1U << node->source_stage, node->source_frozen, 1U << node->sequence_bits, x, y + 21,
            index);
    return x;
}

/* Returns the x of its root. */
static double draw_subtree(tree *self, unsigned stage)
{
    const srfsc_node *node = srfsc_program_node(self->program, self->next_node);
    if (node->stage == stage)
        return draw_node(self, node);
    const double left = draw_subtree(self, stage - 1);
    const double right = draw_subtree(self, stage - 1);
    const double x = (left + right) / 2;
    draw_edge(self, x, stage, left, stage - 1);
    draw_edge(self, x, stage, right, stage - 1);
    fprintf(self->out, "<path d=\"M%.1f %uv-7\" stroke=\"#555\"/>\n", x, stage_y(self, stage));
    return x;
}

void cli_draw_tree(FILE *out, const void *subject)
{
    const cli_design *design = subject;
    tree self = {.out = out,
                 .program = design->program,
                 .top_stage = (unsigned)__builtin_ctzll(srfsc_code_length(design->code))};
    open_drawing(out, srfsc_program_node_count(self.program) * NODE_PITCH, stage_y(&self, 0) + 40,
                 design);
    for (int source = 0; source <= SRFSC_SOURCE_RATE_C; source++)
        draw_key(out, source, source_colour(source), srfsc_source_name(source));
    draw_key(out, 4, "none", "Colour: the source. Ring: several repetition sequences.");
    for (unsigned stage = 0; stage <= self.top_stage; stage++)
        fprintf(out, "<text x=\"8\" y=\"%u\">stage %u</text>\n", stage_y(&self, stage) + 4, stage);
    draw_subtree(&self, self.top_stage);
    fputs("</svg>\n", out);
}

typedef struct timeline {
    FILE *out;
    size_t first_row;
} timeline;

static size_t row_y(size_t row)
{
    return TOP + 10 + row * ROW_PITCH;
}

static void note_end(const srfsc_hardware_event *event, void *user)
{
    *(size_t *)user = (size_t)event->cycle + 1;
}

/* The processing elements take the upper half of a row, and the SR module the lower. */
static void draw_event(const srfsc_hardware_event *event, void *user)
{
    const timeline *self = user;
    const size_t cycle = (size_t)event->cycle;
    fprintf(self->out,
            "<rect x=\"%zu\" y=\"%zu\" width=\"%d\" height=\"11\" fill=\"%s\">"
            "<title>cycle %zu: %s at stage %u, node %zu</title></rect>\n",
            MARGIN + cycle * CYCLE_PITCH,
            row_y(self->first_row + event->frame) +
                (event->operation > SRFSC_OPERATION_F_TWICE ? 11 : 0),
            CYCLE_PITCH, colours[event->operation], cycle, srfsc_operation_name(event->operation),
            event->stage, event->instruction);
}

void cli_draw_timeline(FILE *out, const void *subject)
{
    const cli_design *design = subject;
    const size_t bottom = row_y(TIMELINE_FRAMES + 2);
    size_t cycles = 0;
    srfsc_hardware_trace(design->hardware, TIMELINE_FRAMES, note_end, &cycles);
    open_drawing(out, cycles * CYCLE_PITCH, bottom + 10, design);
    for (int operation = 0; operation <= SRFSC_OPERATION_SHARED_PARITY; operation++)
        draw_key(out, operation, colours[operation], srfsc_operation_name(operation));
    fprintf(out, "<text x=\"8\" y=\"%d\">cycle</text>\n", TOP);
    for (size_t cycle = 0; cycle <= cycles; cycle += 20)
        fprintf(out,
                "<path d=\"M%zu %dV%zu\" stroke=\"#ddd\"/>"
                "<text x=\"%zu\" y=\"%d\" text-anchor=\"middle\">%zu</text>\n",
                MARGIN + cycle * CYCLE_PITCH, TOP + 4, bottom, MARGIN + cycle * CYCLE_PITCH, TOP,
                cycle);
    fprintf(out, "<text x=\"8\" y=\"%zu\">one frame</text>\n", row_y(0) + 15);
    srfsc_hardware_trace(design->hardware, 1, draw_event, &(timeline){out, 0});
    fprintf(out, "<text x=\"8\" y=\"%zu\">two in flight</text>\n", row_y(2) - 6);
    for (size_t frame = 0; frame < TIMELINE_FRAMES; frame++)
        fprintf(out, "<text x=\"16\" y=\"%zu\">frame %zu</text>\n", row_y(2 + frame) + 15, frame);
    srfsc_hardware_trace(design->hardware, TIMELINE_FRAMES, draw_event, &(timeline){out, 2});
    fputs("</svg>\n", out);
}
