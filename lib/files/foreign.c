/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/foreign.h"

#include "common/common.h"

#include <string.h>

#define FROM_MATLAB "load it, and save the one variable with writematrix or save -ascii"
#define SPREADSHEET "a spreadsheet; save the sheet as CSV"
#define UNPACK "a compressed file; unpack it first"
#define PICTURE "a picture; copy the numbers into a text file"
#define PICKLE "a Python pickle; load it, and save the array with numpy.save"
#define MARKUP "a web page or XML; save the numbers alone, as text"
#define ZIP "PK\3\4"

enum {
    SEARCHED_BYTES = 4096
};

static const struct {
    const char *start;
    const char *inside; /* NULL, or what the first bytes must also hold */
    const char *verdict;
} kinds[] = {
    {"MATLAB ", "MAT-file", "a MATLAB .mat file; " FROM_MATLAB},
    {"Octave-1-", NULL, "an Octave binary file; " FROM_MATLAB},
    {"\x89HDF\r\n", NULL, "an HDF5 file; save the one data set as text or .npy"},
    {ZIP, ".npy", "a NumPy .npz archive; save the one array with numpy.save"},
    {ZIP, ".pkl", "a PyTorch file; load it, and save the tensor with numpy.save"},
    {ZIP, "word/", "a Word document; copy the numbers into a text file"},
    {ZIP, "xl/", "an Excel workbook (.xlsx), " SPREADSHEET},
    {ZIP, "opendocument", "an OpenDocument file, such as " SPREADSHEET},
    {ZIP, NULL, "a zip archive; unpack it, or if it is a spreadsheet, save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0\xA1\xB1", NULL, "an old Excel or Word file; save the numbers as CSV"},
    {"\x1F\x8B\x08", NULL, "gzip, " UNPACK},
    {"BZh", "1AY&SY", "bzip2, " UNPACK},
    {"\xFD\x37zXZ", NULL, "xz, " UNPACK},
    {"\x28\xB5\x2F\xFD", NULL, "Zstandard, " UNPACK},
    {"%PDF-", NULL, "a PDF document; copy the numbers into a text file"},
    {"{\\rtf", NULL, "rich text; save it as plain text"},
    {"\x89PNG\r\n", NULL, PICTURE},
    {"\xFF\xD8\xFF", "JFIF", PICTURE},
    {"\x80\x04\x95", NULL, PICKLE},
    {"\x80\x05\x95", NULL, PICKLE},
    {"\x80\x03", "numpy", PICKLE},
    {"\x80\x02", "numpy", PICKLE},
    {"\x80\x03]q", NULL, PICKLE},
    {"\x80\x02]q", NULL, PICKLE},
    {"<?xml", NULL, MARKUP},
    {"<!DOCTYPE", NULL, MARKUP},
    {"<!doctype", NULL, MARKUP},
    {"<html", NULL, MARKUP},
    {"RIFF", "WAVE", "a WAV recording; demodulate it, and save the LLRs"},
};

static bool starts_with(const uint8_t *bytes, size_t count, const char *text)
{
    return count >= strlen(text) && memcmp(bytes, text, strlen(text)) == 0;
}

static bool holds(const uint8_t *bytes, size_t count, const char *text)
{
    for (size_t at = 0; at < srfsc_min(count, SEARCHED_BYTES); at++)
        if (starts_with(bytes + at, count - at, text))
            return true;
    return false;
}

const char *srfsc_name_foreign_file(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < sizeof kinds / sizeof kinds[0]; i++)
        if (starts_with(bytes, count, kinds[i].start) &&
            (kinds[i].inside == NULL || holds(bytes, count, kinds[i].inside)))
            return kinds[i].verdict;
    return NULL;
}
