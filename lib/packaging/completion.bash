# SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck shell=bash
# Bash completion for every command of gr-srfsc. Options and their choices come from --help.

# Values that the help describes in a sentence, because they also take other text.
_srfsc_usual_values() {
    case $1 in
    --backend) echo cpu reference model fpga:sim ;;
    --construction) echo 5g ga bhattacharyya rm ;;
    --crc) echo crc6 crc8 crc11 crc16 crc24a crc24b crc24c crc32 ;;
    --isa) echo auto avx512 avx2 sse4.1 neon scalar ;;
    --nr) echo uci dci bch ;;
    --quant) echo auto float 6,4,0 ;;
    --sample-type) echo cf32 cs16 cs8 cu8 ;;
    esac
}

# Prints what may follow the given words, or nothing where a file name or a number does.
_srfsc_candidates() {
    local current=$1 command=("$2") last=${!#} help word
    shift 2
    for word in "$@"; do
        [[ $word =~ ^[a-z-]+$ && $word != -* ]] || break
        command+=("$word")
    done
    help=$(COLUMNS=200 NO_COLOR=1 "${command[@]}" --help 2>/dev/null)
    if [[ $current == -* ]]; then
        grep -oE '^  -[^ ]+( [^ ,]+)?(, -[^ ]+)?' <<<"$help" | grep -oE ' --?[A-Za-z][a-z0-9-]*'
    elif [[ $last == -* ]]; then
        _srfsc_usual_values "$last"
        sed -nE "s/^  ${last//[^A-Za-z0-9-]/} \{?([A-Za-z0-9-]+([|,][A-Za-z0-9-]+)+)\}?( .*)?$/\1/p" \
            <<<"$help" | tr '|,' '  '
    elif ((${#command[@]} == $# + 1)); then
        sed -nE "/^[Cc]ommands:/,/^$/s/^ {2,4}${command[1]:+${command[1]} }([a-z-]+).*/\1/p" <<<"$help"
    fi
}

_srfsc_complete() {
    local current=${COMP_WORDS[COMP_CWORD]} candidates
    candidates=$(_srfsc_candidates "$current" "${COMP_WORDS[@]:0:COMP_CWORD}")
    mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$current" | sort -u)
}

complete -o default -F _srfsc_complete srfsc srfsc-mpi srfsc-ota srfsc-plot srfsc-fpga-sim
