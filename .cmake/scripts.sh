# shellcheck shell=bash
# What the `run` scripts share: installing what is missing, and building one preset.
# All messages go to standard error, and standard input is left for the program that is then run.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd)
builds=${RIDGEWALK_BUILD_DIR:-$root/build}
cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

say() { printf '%s\n' "$*" >&2; }

has_program() { command -v "$1" >/dev/null; }

has_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | ${CXX:-c++} -E -x c++ - &>/dev/null
}

# Whether what a Debian package provides is there, however it was installed.
has_package() {
    case $1 in
        g++) ${CXX:-c++} --version &>/dev/null ;;
        cmake | python3) has_program "$1" ;;
        ninja-build) has_program ninja ;;
        libboost-dev) has_header boost/dynamic_bitset.hpp ;;
        libcli11-dev) has_header CLI/CLI.hpp ;;
        nlohmann-json3-dev) has_header nlohmann/json.hpp ;;
        libarchive-dev) has_header archive.h ;;
        libbenchmark-dev) has_header benchmark/benchmark.h ;;
        catch2) has_header catch2/catch.hpp || has_header catch2/catch_all.hpp ;;
        *) [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
    esac
}

# Installs those of the given Debian packages that are missing. Where it cannot, it names them and fails.
install_missing() {
    local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    for package; do has_package "$package" || missing+=("$package"); done
    ((${#missing[@]})) || return 0

    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    if has_program apt-get && has_program "${apt[0]}"; then
        say "Installing with apt-get: ${missing[*]}"
        "${apt[@]}" update || true  # one stale source need not stop the installation
        "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" && return
    fi </dev/null >&2
    say "Missing, by their names in Debian: ${missing[*]}"
    return 1
}

# The tests join the command's folder, so that the command is built once.
folder_of() { echo "$builds/${1/#tests/command}"; }

# configure PRESET PACKAGE...
configure() {
    local preset=$1
    shift
    if ! install_missing g++ cmake ninja-build libboost-dev "$@"; then
        has_package g++ && has_package cmake && has_package ninja-build || exit 1
        say "Going on, since CMake may find them elsewhere or download them."
    fi
    cmake -S "$root" -B "$(folder_of "$preset")" --preset "$preset"
    touch "$(folder_of "$preset")/$preset.configured"
}

# build PRESET TARGET PACKAGE...
# It is silent when all is up to date. The lock lets two scripts stand in one pipeline.
build() (
    local preset=$1 target=$2 folder
    folder=$(folder_of "$1")
    shift 2
    exec </dev/null >&2
    mkdir -p "$folder"
    if has_program flock; then exec 9>"$folder/lock" && flock 9; fi

    [[ -f $folder/$preset.configured ]] || configure "$preset" "$@"
    cmake --build "$folder" --target "$target" --parallel "$cores" |
        { grep --line-buffered -v -e 'Re-checking globbed directories' -e 'no work to do' || true; }
)
