/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/groups.h"
#include "simulate/ranks.h"
#include "simulate/run.h"

#include <math.h>
#include <stdlib.h>

static const double LARGEST_COUNT = 1e15;

static const char *ebn0_list;
static const char *esn0_list;
static double most_errors = 200;
static double most_frames = 1e8;
static srfsc_sweep_options limits = {.struct_size = sizeof limits};
static cli_run run;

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
     .real = &limits.last_fer, .least = 0, .most = 1},
    {"--csv", "FILE", "Write a row for each point as it ends. With -, it replaces the table.",
     .text = &run.csv_path},
    {"--plot", "FILE",
     "Draw FER and BER into a .png, .svg or .pdf file. srfsc-plot draws several CSV files in one.",
     .text = &run.plot_path},
    {"--label", "TEXT", "The curve's name in the CSV and the picture. Default: the settings.",
     .text = &limits.label},
    {"--resume", "FILE",
     "Keep the counts in this file, and go on from them if it exists. Points and limits may "
     "change between runs.",
     .text = &run.resume_path},
    {0},
};

static const cli_group channel_group = {"Channel options", .owners = SRFSC_OF_CHANNEL};
static const cli_group group = {"Options", .options = options};

static int read_limits(void)
{
    if ((ebn0_list == NULL) == (esn0_list == NULL))
        return CLI_FAIL(CLI_USAGE, "give either --ebn0 or --esn0, as in --ebn0 1:0.5:4");
    if (most_errors != floor(most_errors) || most_frames != floor(most_frames))
        return CLI_FAIL(CLI_USAGE, "--errors and --max-frames take whole numbers");
    limits.most_errors = most_errors > 0 ? (uint64_t)most_errors : UINT64_MAX;
    limits.most_frames = (uint64_t)most_frames;
    return CLI_DONE;
}

static srfsc_status create_sweep(const srfsc_code *code, const srfsc_ranks *ranks,
                                 uint64_t *behaviour, srfsc_error *error)
{
    srfsc_sweep_options wanted = limits;
    char *settings = srfsc_settings_describe(cli_settings);
    wanted.settings = settings;
    wanted.ranks = ranks;
    *error = (srfsc_error){SRFSC_ERROR_MEMORY, "out of memory for the settings"};
    srfsc_status status =
        settings == NULL
            ? SRFSC_ERROR_MEMORY
            : srfsc_simulator_create(code, srfsc_settings_decoder(cli_settings),
                                     srfsc_settings_channel(cli_settings), &run.simulator, error);
    if (status == SRFSC_OK)
        status = srfsc_sweep_create(run.simulator, code, &wanted, &run.sweep, error);
    free(settings);
    if (status == SRFSC_OK)
        status = srfsc_sweep_add_points(run.sweep, ebn0_list ? SRFSC_AXIS_EBN0 : SRFSC_AXIS_ESN0,
                                        ebn0_list ? ebn0_list : esn0_list, error);
    if (status == SRFSC_OK && ranks->count > 1)
        status = srfsc_sweep_behaviour(run.sweep, behaviour, error);
    return status;
}

/* Every rank learns whether any has failed, or would simulate something else. */
static int agree(size_t rank, int status, uint64_t behaviour)
{
    const int worst = (int)cli_ranks_greatest((uint64_t)status);
    if (worst != CLI_DONE)
        return worst;
    if (cli_ranks_greatest(behaviour) == ~cli_ranks_greatest(~behaviour))
        return CLI_DONE;
    if (rank == 0)
        cli_say("the ranks give different errors for the same frames: each needs the same "
                "options, files and release of srfsc");
    return CLI_FAILED;
}

static int simulate(void)
{
    srfsc_ranks ranks = {.scatter = cli_ranks_scatter, .gather = cli_ranks_gather};
    int status = cli_ranks_start(&ranks.rank, &ranks.count);
    if (status != CLI_DONE)
        return status;
    srfsc_code *code = NULL;
    uint64_t behaviour = 0;
    srfsc_error error;
    status = read_limits();
    if (status == CLI_DONE)
        status = cli_create_code(&code);
    if (status == CLI_DONE)
        status = cli_check(create_sweep(code, &ranks, &behaviour, &error), &error);
    status = agree(ranks.rank, status, behaviour);
    cli_catch_signals();
    if (status == CLI_DONE && ranks.rank == 0)
        status = cli_lead_sweep(&run);
    else if (status == CLI_DONE)
        cli_serve_sweep(&run);
    cli_ranks_stop();
    srfsc_sweep_destroy(run.sweep);
    srfsc_simulator_destroy(run.simulator);
    srfsc_code_destroy(code);
    cli_pass_on_signal();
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
    .example = "srfsc simulate -N 1024 -K 512 --crc crc16 --list 8 --ebn0 1:0.5:2\n",
    .run = simulate,
};
