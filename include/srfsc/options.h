/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The table of options, and settings that are given by name. The command line, srfsc-ota, C++ and
 * Python all take their options from here. The option structs can still be filled directly.
 *
 * @code
 * srfsc_settings_create(&settings, &error);
 * srfsc_settings_set(settings, "length", "1024", &error);
 * srfsc_settings_set(settings, "payload_bits", "512", &error);
 * srfsc_settings_set(settings, "list_size", "8", &error);
 * srfsc_settings_create_code(settings, &code, &error);
 * srfsc_decoder_create(code, srfsc_settings_decoder(settings), &decoder, &error);
 * srfsc_settings_destroy(settings);
 * @endcode
 */
#ifndef SRFSC_OPTIONS_H
#define SRFSC_OPTIONS_H

#include <srfsc/encoder.h>
#include <srfsc/nr.h>
#include <srfsc/simulator.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How an option's value is written. */
typedef enum srfsc_option_type {
    SRFSC_OPTION_FLAG = 0,   /**< 1 or true, 0 or false */
    SRFSC_OPTION_COUNT = 1,  /**< a whole number, decimal or 0x hexadecimal */
    SRFSC_OPTION_REAL = 2,   /**< with a decimal point, in any locale */
    SRFSC_OPTION_TEXT = 3,   /**< checked when the object is created */
    SRFSC_OPTION_PATH = 4,   /**< the name of a file */
    SRFSC_OPTION_CHOICE = 5, /**< one of the words in srfsc_option.value */
    SRFSC_OPTION_BITS = 6,   /**< as in 0110 or 0,1,1,0 */
    SRFSC_OPTION_LIST = 7    /**< whole numbers between commas; [] is the empty list */
} srfsc_option_type;

/** What an option belongs to. */
enum {
    SRFSC_OF_CODE = 1,
    SRFSC_OF_NR_CODE = 2,
    SRFSC_OF_ENCODER = 4,
    SRFSC_OF_DECODER = 8,
    SRFSC_OF_CHANNEL = 16,
    /** With the encoder or decoder: describes the caller's data, so a simulation ignores it. */
    SRFSC_OF_DATA = 32
};

/** One row of the table. Later releases may append fields. */
typedef struct srfsc_option {
    const char *name;  /**< the keyword, as in "list_size" */
    const char *flag;  /**< on the command line, as in "--list"; NULL if it is not offered there */
    const char *value; /**< as help shows it, with | between choices; NULL for a flag */
    const char *help;  /**< whole sentences */
    srfsc_option_type type;
    unsigned owners; /**< SRFSC_OF_ values, ORed */
    double least;    /**< of a number, or of each in a list */
    double most;
    const char *alias; /**< a second flag, or NULL */
} srfsc_option;

/**
 * Walks the table. An encoder and a decoder may each have a row of one name.
 *
 * @param index Counts from 0.
 * @return A row that lives as long as the library, or NULL past the last.
 */
SRFSC_API const srfsc_option *srfsc_option_at(size_t index);

/** A value for each option of the table. Serves one thread at a time. */
typedef struct srfsc_settings srfsc_settings;

/**
 * Creates settings in which every option has its default.
 *
 * @param[out] settings Receives them, for srfsc_settings_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_settings_create(srfsc_settings **settings, srfsc_error *error);

/**
 * Frees settings. Objects that were made from them live on.
 *
 * @param settings The settings, or NULL.
 */
SRFSC_API void srfsc_settings_destroy(srfsc_settings *settings);

/**
 * Sets one option. After a failure it keeps its former value.
 *
 * @param settings The settings.
 * @param name The keyword or the flag. Messages repeat it as it is given.
 * @param value The value as text, which is copied. NULL turns a flag on. Under a keyword, ""
 * restores the default, and so does a number 0 that is below the option's range.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an unknown name or a bad value; SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_settings_set(srfsc_settings *settings, const char *name,
                                          const char *value, srfsc_error *error);

/**
 * Tells what an option was set to.
 *
 * @param settings The settings.
 * @param name The keyword or the flag.
 * @return The text, valid until that option is set again; NULL if it has its default.
 */
SRFSC_API const char *srfsc_settings_get(const srfsc_settings *settings, const char *name);

/**
 * Creates the code that the settings describe: an NR code if "link" is set, else a plain one.
 *
 * @param settings The settings.
 * @param[out] code Receives the code, for srfsc_code_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_code_create().
 */
SRFSC_API srfsc_status srfsc_settings_create_code(const srfsc_settings *settings, srfsc_code **code,
                                                  srfsc_error *error);

/**
 * Gives the settings of a plain code as its struct.
 *
 * @param settings The settings.
 * @return A struct that they own, and that follows later changes to them.
 */
SRFSC_API const srfsc_code_options *srfsc_settings_code(const srfsc_settings *settings);

/**
 * Gives the settings of an NR code as its struct.
 *
 * @param settings The settings.
 * @return A struct that they own, and that follows later changes to them.
 */
SRFSC_API const srfsc_nr_options *srfsc_settings_nr(const srfsc_settings *settings);

/**
 * Gives the settings of an encoder as its struct.
 *
 * @param settings The settings.
 * @return A struct that they own, and that follows later changes to them.
 */
SRFSC_API const srfsc_encoder_options *srfsc_settings_encoder(const srfsc_settings *settings);

/**
 * Gives the settings of a decoder as its struct.
 *
 * @param settings The settings.
 * @return A struct that they own, and that follows later changes to them.
 */
SRFSC_API const srfsc_decoder_options *srfsc_settings_decoder(const srfsc_settings *settings);

/**
 * Gives the settings of a channel as its struct.
 *
 * @param settings The settings.
 * @return A struct that they own, and that follows later changes to them.
 */
SRFSC_API const srfsc_channel_options *srfsc_settings_channel(const srfsc_settings *settings);

/**
 * Names the settings that decide a simulation's counts, as in "N=1024 K=512 systematic". Options
 * at their default are left out, so a later release gives the same line.
 *
 * @param settings The settings.
 * @return One line, for the caller to free(); NULL without memory.
 */
SRFSC_API char *srfsc_settings_describe(const srfsc_settings *settings);

#ifdef __cplusplus
}
#endif
#endif
