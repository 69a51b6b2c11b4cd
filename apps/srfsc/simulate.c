/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "groups.h"
#include "identity.h"
#include "ranks.h"
#include "sweep.h"

#include <math.h>
#include <stdlib.h>

static const double LARGEST_COUNT = 1e15;

static const char *modulation;
static int fading;
static size_t seed;
static const char *ebn0_list;
static const char *esn0_list;
static double most_errors = 200;
static double most_frames = 1e8;
static cli_sweep sweep;

static const cli_option channel_options[] = {
    {"--modulation", "NAME", "bpsk (the default), qpsk or 16qam.", .text = &modulation},
    {"--channel", "awgn|rayleigh",
     "White Gaussian noise alone (the default), or with a new gain for each symbol, which the "
     "receiver knows.",
     .choice = &fading},
    {"--seed", "NUMBER",
     "Chooses payloads and noise. One seed gives the same counts for any threads, ranks and CPU. "
     "Default: 0.",
     .count = &seed, .least = 0, .most = (double)SIZE_MAX},
    {0},
};

static const cli_option options[] = {
    {"--ebn0", "LIST",
     "The points, as Eb/N0 in dB for a payload bit: numbers and FIRST:STEP:LAST ranges between "
     "commas, as in 1:0.5:4,4.25.",
     .text = &ebn0_list},
    {"--esn0", "LIST", "The points as Es/N0, for a symbol.", .text = &esn0_list},
    {"--errors", "COUNT", "End a point at this many frame errors; 0 for never. Default: 200.",
     .real = &most_errors, .least = 0, .most = LARGEST_COUNT},
    {"--max-frames", "COUNT", "End a point at this many frames. Default: 1e8.",
     .real = &most_frames, .least = 1, .most = LARGEST_COUNT},
    {"--stop-fer", "RATE", "Leave out the points after the first whose FER is below this.",
     .real = &sweep.last_fer, .least = 0, .most = 1},
    {"--csv", "FILE", "Write a row for each point as it ends. With -, it replaces the table.",
     .text = &sweep.csv_path},
    {"--plot", "FILE",
     "Draw FER and BER into a .png, .svg or .pdf file. srfsc-plot draws several CSV files in one.",
     .text = &sweep.plot_path},
    {"--label", "TEXT", "The curve's name in the CSV and the picture. Default: the settings.",
     .text = &sweep.report.label},
    {"--resume", "FILE",
     "Keep the counts in this file, and go on from them if it exists. Points and limits may "
     "change between runs.",
     .text = &sweep.resume_path},
    {0},
};

static const cli_group channel_group = {"Channel options", channel_options};
static const cli_group group = {"Options", options};

typedef struct simulation {
    srfsc_code *code;
    char *settings;
    cli_rounds rounds;
} simulation;

static int read_limits(void)
{
    if ((ebn0_list == NULL) == (esn0_list == NULL))
        return CLI_FAIL(CLI_USAGE, "give either --ebn0 or --esn0, as in --ebn0 1:0.5:4");
    if (most_errors != floor(most_errors) || most_frames != floor(most_frames))
        return CLI_FAIL(CLI_USAGE, "--errors and --max-frames take whole numbers");
    sweep.most_errors = most_errors > 0 ? (uint64_t)most_errors : UINT64_MAX;
    sweep.most_frames = (uint64_t)most_frames;
    return CLI_DONE;
}

static int create_simulator(simulation *self)
{
    const srfsc_decoder_options decoder = cli_decoder_options();
    srfsc_channel_options channel = {sizeof channel, SRFSC_BPSK, (srfsc_fading)fading, seed};
    srfsc_error error;
    srfsc_status status = SRFSC_OK;
    if (modulation != NULL)
        status = srfsc_modulation_parse(modulation, &channel.modulation, &error);
    if (status == SRFSC_OK)
        status =
            srfsc_simulator_create(self->code, &decoder, &channel, &self->rounds.simulator, &error);
    return cli_check(status, &error);
}

static int describe_sweep(simulation *self)
{
    static const cli_group *const deciding[] = {&cli_code_group, &cli_decoder_group, &channel_group,
                                                NULL};
    self->settings = cli_describe_settings(deciding);
    if (self->settings == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the settings");
    const double offset_db = srfsc_simulator_ebn0_offset(self->rounds.simulator);
    const char *label = sweep.report.label != NULL ? sweep.report.label : self->settings;
    sweep.report = (cli_report){self->code, offset_db, label, self->settings};
    sweep.known.settings = self->settings;
    return ebn0_list != NULL ? cli_curve_parse("--ebn0", ebn0_list, offset_db, &sweep.wanted)
                             : cli_curve_parse("--esn0", esn0_list, 0, &sweep.wanted);
}

static int prepare(simulation *self)
{
    int status = read_limits();
    if (status == CLI_DONE)
        status = cli_create_code(&self->code);
    if (status == CLI_DONE)
        status = create_simulator(self);
    if (status == CLI_DONE)
        status = describe_sweep(self);
    if (status == CLI_DONE)
        status = cli_rounds_init(&self->rounds);
    if (status == CLI_DONE && (sweep.resume_path != NULL || self->rounds.ranks > 1))
        status = cli_hash_behaviour(self->rounds.simulator, self->code, &sweep.known.behaviour);
    return status;
}

/* Every rank learns whether any has failed, or would simulate something else. */
static int agree(size_t rank, int status)
{
    const int worst = (int)cli_ranks_greatest((uint64_t)status);
    if (worst != CLI_DONE)
        return worst;
    const uint64_t behaviour = sweep.known.behaviour;
    if (cli_ranks_greatest(behaviour) == ~cli_ranks_greatest(~behaviour))
        return CLI_DONE;
    if (rank == 0)
        cli_say("the ranks give different errors for the same frames: each needs the same "
                "options, files and release of srfsc");
    return CLI_FAILED;
}

static int run(void)
{
    simulation self = {0};
    int status = cli_ranks_start(&self.rounds.rank, &self.rounds.ranks);
    if (status != CLI_DONE)
        return status;
    status = agree(self.rounds.rank, prepare(&self));
    cli_sweep_catch_signals();
    if (status == CLI_DONE && self.rounds.rank == 0) {
        status = cli_sweep_run(&sweep, &self.rounds);
        cli_rounds_dismiss(&self.rounds);
    } else if (status == CLI_DONE) {
        cli_rounds_serve(&self.rounds);
    }
    cli_ranks_stop();
    cli_rounds_release(&self.rounds);
    srfsc_simulator_destroy(self.rounds.simulator);
    srfsc_code_destroy(self.code);
    free(self.settings);
    cli_sweep_pass_on_signal();
    return status;
}

const cli_command simulate_command = {
    .name = "simulate",
    .synopsis = "CODE [DEC] --ebn0 LIST [OPTION...]",
    .summary = "Measure frame and bit error rates over a simulated channel.",
    .description =
        "Sends random payloads through the encoder, a channel and the decoder, and "
        "prints a row for each point, with a 95% confidence interval. The work is shared "
        "among --threads and, under mpirun, among ranks. Ctrl-C keeps what was counted.",
    .groups = {&cli_code_group, &cli_decoder_group, &channel_group, &group},
    .run = run,
};
