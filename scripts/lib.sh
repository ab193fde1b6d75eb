# Shared by the scripts in this folder: installing what is missing, and building.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${MERCURY_BUILD:-$root/build}
cores=$(getconf _NPROCESSORS_ONLN)

# Debian's names.
headless_packages=(g++ make cmake pkg-config libfmt-dev libcli11-dev nlohmann-json3-dev zlib1g-dev
    libutfcpp-dev libedit-dev)
desktop_packages=(libsdl2-dev libimgui-dev libstb-dev fonts-dejavu-core)
test_packages=(catch2 xvfb xauth xdotool)
browser_packages=(chromium firefox-esr webkit2gtk-driver xvfb)
# What stands in for the parts of C++20 that an older libc++ lacks.
old_libcxx_packages=(libfast-float-dev librange-v3-dev)

step() { printf '\n== %s (%s)\n' "$1" "$(date +%T)"; }

# need PACKAGE...: installs those that are missing. Where it cannot, it says what to install.
need() {
    if ! command -v apt-get >/dev/null; then
        [ -x "$build/mercury" ] ||
            echo "This system has no apt-get. If the build fails, install its equivalents of: $*;" \
                "and with libc++, as on macOS, of: ${old_libcxx_packages[*]}" >&2
        return 0
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null) == *'ok installed'* ]] ||
            missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] && return 0
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    echo "Installing ${missing[*]}" >&2
    if ! { "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}"; } </dev/null >&2; then
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        exit 2
    fi
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        echo "$output" >&2
        exit 2
    }
}

# configure [CMAKE OPTION...]
configure() {
    quietly cmake -S "$root" -B "$build" "$@"
}

# compile TARGET...: names each part as it is begun, on standard error, and is silent if there is
# nothing to do. Warnings and errors pass through.
compile() {
    local line part='^(\[[^]]*\]) Building CXX object .*/([^/]*)\.dir/(Unity/.*|(.*)\.o)$'
    cmake --build "$build" --parallel "$cores" --target "$@" </dev/null 2>&1 | while IFS= read -r line; do
        if [[ $line =~ $part ]]; then
            echo "${BASH_REMATCH[1]} Compiling ${BASH_REMATCH[2]#mercury_}${BASH_REMATCH[4]:+: }${BASH_REMATCH[4]}"
        elif [[ $line != '['* && $line != '-- '* && $line != Consolidate* ]]; then
            echo "$line"
        fi
    done >&2 || exit 2
}

# ready PROGRAM [CMAKE OPTION...]: brings build/PROGRAM up to date.
ready() {
    if [ ! -x "$build/$1" ]; then
        echo "Building $1 for the first time. That takes about two minutes on two cores." >&2
        configure "${@:2}"
    fi
    compile "$1"
}

# need_node_modules: Node.js, and the packages of the lock file.
need_node_modules() {
    command -v npm >/dev/null || need nodejs npm
    if [ ! "$root/node_modules/.package-lock.json" -nt "$root/package-lock.json" ]; then
        echo "Installing the npm packages" >&2
        quietly npm ci --prefix "$root" --no-audit --no-fund
    fi
}

# ready_engine: brings the WebAssembly engine up to date, and sets $engine to its folder.
ready_engine() {
    need "${headless_packages[@]}" emscripten "${old_libcxx_packages[@]}" libstb-dev
    mkdir -p "$build/wasm"
    engine=$(realpath "$build/wasm")
    # Debian's Emscripten finds its own Node modules only by this.
    local -x NODE_PATH=/usr/share/nodejs
    if [ ! -f "$engine/engine.wasm" ]; then
        echo "Compiling the engine to WebAssembly, which takes a few minutes the first time." >&2
        quietly emcmake cmake -S "$root" -B "$engine"
    fi
    build=$engine compile engine
}

# need_vscode: VS Code for the extension's tests, in .cache/vscode. It is code-server, which is seen
# through a browser, and takes about 1 GB. Nothing in it needs compiling.
need_vscode() {
    local pinned=$root/tests/clients/vscode/editor home=$root/.cache/vscode part
    cmp -s "$pinned/package-lock.json" "$home/installed" && return 0
    echo "Installing VS Code in $home" >&2
    mkdir -p "$home"
    cp "$pinned"/package{,-lock}.json "$home"
    for part in "$home"{,/node_modules/code-server/lib/vscode{,/extensions}}; do
        quietly npm install --prefix "$part" --omit=dev --ignore-scripts --no-bin-links --no-audit --no-fund
    done
    cp "$pinned/package-lock.json" "$home/installed"
}
