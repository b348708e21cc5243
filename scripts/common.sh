# shellcheck shell=bash
# Sourced by the other scripts: the packages the project needs, and how to build it.
# Nothing here reads stdin or writes to stdout, which belong to the program.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

build_packages=(gcc g++ libc6-dev make cmake pkg-config libcjson-dev libcglm-dev libpng-dev libjpeg-dev
    libstb-dev libtinyexr-dev libyaml-dev libxxhash-dev libisal-dev libutf8proc-dev libmeshoptimizer-dev libdraco-dev libgl-dev
    libegl-dev libtiff-dev libwebp-dev libfreetype-dev libharfbuzz-dev libfribidi-dev
    fonts-dejavu-core fonts-liberation2 fonts-droid-fallback glslang-tools spirv-tools spirv-cross)
egl_packages=(libegl1 libegl-mesa0 libgl1-mesa-dri)
test_packages=(libcmocka-dev python3-pytest python3-pytest-xdist python3-numpy python3-pil
    python3-jsonschema python3-yaml python3-selenium assimp-testmodels openexr ffmpeg jq groff-base
    zsh fish git locales "${egl_packages[@]}")
# Not every distribution has these. The tests that need one skip without it.
optional_test_packages=(chromium chromium-driver)

say() {
    echo "${0##*/}: $*" >&2
}

# Exits with the program's status for a system failure.
die() {
    say "error: $*"
    exit 3
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        die "sudo is not installed; as root, run: $*"
    fi
}

# Prints those of the packages given that are not installed. Where there is no apt it prints none,
# and CMake names what it lacks.
missing_packages() {
    command -v apt-get >/dev/null || return 0
    local package installed
    installed=$(dpkg-query -W -f ' ${Package}=${db:Status-Status} ' "$@" 2>/dev/null) || true
    for package; do
        [[ $installed == *" $package=installed "* ]] || echo "$package"
    done
}

update_package_lists() {
    # One unreachable repository need not stop an install from the others.
    [[ -n ${lists_updated-} ]] || as_root apt-get update -qq </dev/null >&2 || true
    lists_updated=yes
}

install_packages() {
    local missing
    read -ra missing <<<"$(missing_packages "$@" | xargs)"
    ((${#missing[@]} > 0)) || return 0
    say "installing ${missing[*]}"
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        -o DPkg::Lock::Timeout=120 "${missing[@]}" </dev/null >&2 ||
        die "apt-get could not install ${missing[*]}"
}

# Whether the package is installed, or apt has a version of it.
is_available() {
    [[ -n $(missing_packages "$1") ]] || return 0
    update_package_lists
    [[ $(LC_ALL=C apt-cache policy "$1") == *Candidate:\ [0-9]* ]]
}

# OSMesa where the distribution still has it, else Mesa's EGL.
install_build_packages() {
    if is_available libosmesa6; then
        install_packages "${build_packages[@]}" libosmesa6
    else
        install_packages "${build_packages[@]}" "${egl_packages[@]}"
    fi
}

install_test_packages() {
    install_build_packages
    local package wanted=("${test_packages[@]}")
    for package in "${optional_test_packages[@]}"; do
        if is_available "$package"; then
            wanted+=("$package")
        fi
    done
    install_packages "${wanted[@]}"
}

# build FOLDER TARGET [CMAKE_OPTION...] shows the build's output only when it fails.
build() {
    local folder=$1 target=$2
    shift 2
    mkdir -p "$folder" || die "cannot make $folder"
    (
        flock 9 # scripts that start together share one build
        # A cache made before the checkout was moved or copied would build the old place.
        grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$folder/CMakeCache.txt" ||
            rm -f "$folder/CMakeCache.txt"
        [[ -x $folder/urprender ]] || say "building in $folder"
        if (($# > 0)) || [[ ! -f $folder/CMakeCache.txt || ! -x $folder/urprender ]]; then
            cmake -S "$root" -B "$folder" "$@" >&8 2>&8 || exit
        fi
        cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&8 2>&8
    ) 9>"$folder/.lock" 8>"$folder/build.log" </dev/null || {
        tail -n 60 "$folder/build.log" >&2
        die "the build failed; the whole log is $folder/build.log"
    }
}
