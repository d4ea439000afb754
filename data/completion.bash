# shellcheck shell=bash
# Completion for kiteflow and kiteflow-cli. Commands, options and choices are read from --help.

_kiteflow_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$cur")
}

_kiteflow() {
    local cur prev words cword split help value
    _init_completion -s || return

    local call=("${1/#\~/$HOME}")
    [[ $1 == *-cli ]] && ((cword > 1)) && call+=("${words[1]}")
    help=$(LANGUAGE=en LC_ALL=C.UTF-8 "${call[@]}" --help 2>/dev/null) || return

    # What the option before the cursor takes: FILE, NUMBER, x|y|z and so on.
    [[ $prev =~ ^-[-a-z0-9]+$ && $help =~ \ $prev(,\ --[-a-z0-9]+)?=([^[:space:]]+) ]] &&
        value=${BASH_REMATCH[2]}
    # Choices that are too many for that column end the option's description.
    [[ ${value-} == NAME && $(grep -F -- " $prev=" <<<"$help") =~ [^[:space:]]+\|[^[:space:]]+$ ]] &&
        value=${BASH_REMATCH[0]}

    if [[ ${value-} == *'|'* ]]; then
        _kiteflow_offer "$(tr '|' '\n' <<<"$value" | grep -v '[[:upper:]]')"
    elif [[ ${value-} =~ ^(FILE|SIZES|TABLE) ]]; then
        _filedir
    elif [[ ${value-} || $split == true ]]; then
        return
    elif [[ $cur == -* ]]; then
        _kiteflow_offer "$(sed -nE 's/^  (-., )?(--[-a-z0-9]+).*/\2/p' <<<"$help")"
    elif [[ $1 == *-cli ]] && ((cword == 1)); then
        _kiteflow_offer "$(sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$help")"
    elif [[ ${words[1]} == merge ]]; then
        _filedir csv
    else
        _filedir '@(tess|tess.gz|kiteflow)'
    fi
}

complete -F _kiteflow kiteflow kiteflow-cli
