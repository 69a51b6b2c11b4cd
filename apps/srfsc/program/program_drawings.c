/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pruned tree and the cycle timeline, as SVG. Hovering over a shape names it. */
#include "program/program_files.h"

enum {
    MARGIN = 80,
    LEAST_WIDTH = 900,
    KEY_PITCH = 88,
    LEGEND_PITCH = 290,
    NODE_PITCH = 22,
    STAGE_PITCH = 44,
    CYCLE_PITCH = 4,
    BAND_CYCLES = 200,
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
        fprintf(out, "; P = %u: %u cycles, and %u per frame with two in flight",
                figures->processing_elements, figures->cycles, figures->cycles_per_frame);
    }
    fputs("</text>\n", out);
}

static void draw_key(FILE *out, int x, int y, const char *colour, const char *name)
{
    fprintf(out,
            "<rect x=\"%d\" y=\"%d\" width=\"10\" height=\"10\" fill=\"%s\"/>"
            "<text x=\"%d\" y=\"%d\">%s</text>\n",
            x, y, colour, x + 14, y + 9, name);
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
        draw_key(out, MARGIN + source * KEY_PITCH, 34, source_colour(source),
                 srfsc_source_name(source));
    draw_key(out, MARGIN + 4 * KEY_PITCH, 34, "none",
             "Colour: the source. Ring: several repetition sequences.");
    for (unsigned stage = 0; stage <= self.top_stage; stage++)
        fprintf(out, "<text x=\"8\" y=\"%u\">stage %u</text>\n", stage_y(&self, stage) + 4, stage);
    draw_subtree(&self, self.top_stage);
    fputs("</svg>\n", out);
}

/* A trace, which wraps into bands of BAND_CYCLES like lines of text. */
typedef struct timeline {
    FILE *out;
    size_t frames, cycles, top;
} timeline;

static size_t band_y(const timeline *self, size_t band)
{
    return self->top + 24 + band * (self->frames + 1) * ROW_PITCH;
}

static size_t band_count(const timeline *self)
{
    return (self->cycles + BAND_CYCLES - 1) / BAND_CYCLES;
}

static void note_end(const srfsc_hardware_event *event, void *user)
{
    ((timeline *)user)->cycles = (size_t)event->cycle + 1;
}

/* The processing elements take the upper half of a row, and the SR module the lower. */
static void draw_event(const srfsc_hardware_event *event, void *user)
{
    const timeline *self = user;
    const size_t cycle = (size_t)event->cycle;
    fprintf(self->out,
            "<rect x=\"%zu\" y=\"%zu\" width=\"%d\" height=\"11\" fill=\"%s\">"
            "<title>cycle %zu: %s at stage %u, node %zu</title></rect>\n",
            MARGIN + cycle % BAND_CYCLES * CYCLE_PITCH,
            band_y(self, cycle / BAND_CYCLES) + (size_t)event->frame * ROW_PITCH +
                (event->operation > SRFSC_OPERATION_F_TWICE ? 11 : 0),
            CYCLE_PITCH, colours[event->operation], cycle, srfsc_operation_name(event->operation),
            event->stage, event->instruction);
}

static void draw_band(const timeline *self, size_t band)
{
    const size_t y = band_y(self, band);
    fprintf(self->out, "<text x=\"8\" y=\"%zu\">cycle</text>\n", y - 6);
    for (size_t cycle = 0; cycle <= BAND_CYCLES; cycle += 20)
        fprintf(self->out,
                "<path d=\"M%zu %zuv%zu\" stroke=\"#ddd\"/>"
                "<text x=\"%zu\" y=\"%zu\" text-anchor=\"middle\">%zu</text>\n",
                MARGIN + cycle * CYCLE_PITCH, y - 3, self->frames * ROW_PITCH,
                MARGIN + cycle * CYCLE_PITCH, y - 6, band * BAND_CYCLES + cycle);
    for (size_t frame = 0; frame < self->frames; frame++)
        fprintf(self->out, "<text x=\"8\" y=\"%zu\">frame %zu</text>\n", y + frame * ROW_PITCH + 15,
                frame);
}

static void draw_heading(FILE *out, size_t x, size_t y, const char *text)
{
    fprintf(out, "<text x=\"%zu\" y=\"%zu\" font-weight=\"bold\">%s</text>\n", x, y, text);
}

static void draw_trace(const cli_design *design, timeline *self, const char *heading)
{
    draw_heading(self->out, 8, self->top, heading);
    for (size_t band = 0; band < band_count(self); band++)
        draw_band(self, band);
    srfsc_hardware_trace(design->hardware, self->frames, draw_event, self);
}

static void draw_legend(FILE *out)
{
    static const char *const meanings[] = {
        [SRFSC_OPERATION_F] = "LLRs for a left child",
        [SRFSC_OPERATION_G] = "LLRs for a right child",
        [SRFSC_OPERATION_F_TWICE] = "two levels of f",
        [SRFSC_OPERATION_FOLD] = "add over Rate-0 children",
        [SRFSC_OPERATION_EXPAND] = "try every repetition sequence",
        [SRFSC_OPERATION_SELECT] = "pick the best sequence",
        [SRFSC_OPERATION_REDUCE] = "find the weakest bits of a long source",
        [SRFSC_OPERATION_PARITY] = "check parity, and flip",
        [SRFSC_OPERATION_SHARED_PARITY] = "checks of one common parity"};
    draw_heading(out, 8, 46, "Legend");
    draw_heading(out, MARGIN, 46, "Processing elements: upper half of a row");
    draw_heading(out, MARGIN + LEGEND_PITCH, 46, "SR module: lower half of a row");
    for (int operation = 0; operation <= SRFSC_OPERATION_SHARED_PARITY; operation++) {
        char text[64];
        snprintf(text, sizeof text, "%s: %s", srfsc_operation_name(operation), meanings[operation]);
        draw_key(out, MARGIN + operation / 3 * LEGEND_PITCH, 54 + operation % 3 * 16,
                 colours[operation], text);
    }
}

void cli_draw_timeline(FILE *out, const void *subject)
{
    const cli_design *design = subject;
    timeline one = {.out = out, .frames = 1, .top = 124};
    srfsc_hardware_trace(design->hardware, one.frames, note_end, &one);
    timeline several = {
        .out = out, .frames = TIMELINE_FRAMES, .top = band_y(&one, band_count(&one))};
    srfsc_hardware_trace(design->hardware, several.frames, note_end, &several);
    open_drawing(out, (size_t)BAND_CYCLES * CYCLE_PITCH, band_y(&several, band_count(&several)),
                 design);
    draw_legend(out);
    draw_trace(design, &one, "One frame alone");
    draw_trace(design, &several, "Four frames, with two in flight");
    fputs("</svg>\n", out);
}
