# shellcheck shell=bash
# Bash completion for urprender.

_urprender() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
    case $previous in
    --uninitialized) words='previous poison' ;;
    --gl) words='auto osmesa egl' ;;
    --trace-format) words='jsonl text chrome' ;;
    --trace-level) words='cameras passes draws lighting' ;;
    --overdraw-format) words='text json' ;;
    --format) words='text json github sarif' ;;
    --ids) words='object node' ;;
    --up) words='x y z -x -y -z' ;;
    --save)
        words='depth= eye_depth= depth_normals= normals= motion_vectors= object_ids= gbuffer0=
            gbuffer1= gbuffer2= gbuffer3= overdraw= texture: camera= annotations= transforms='
        compopt -o nospace 2>/dev/null
        ;;
    *)
        if [[ $current == -* ]]; then
            words='--size --frames --set --asset-root --camera --view --focus --up --orthographic
                --turntable --views --seed --hdri --ground --clip --time --variant --all-scenes
                --add --blender --config --no-config --output --alpha --quality --save --ids
                --transparent-depth --contact-sheet --uninitialized --gl --trace --no-trace
                --trace-format --trace-level --no-render --stop-at --report --overdraw-table
                --overdraw-format --strict --disable --format --baseline --update-baseline --junit
                --summary --reference --threshold --diff-image --update-reference --max-overdraw
                --inputs-from --jobs --shard --keep-going --skip-existing --timeout --info --version
                --help'
        elif ((COMP_CWORD == 1)); then
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -f -W 'render check convert diff inspect schema' -- "$current")
            return
        fi
        ;;
    esac
    # With no words, -o default completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _urprender urprender
