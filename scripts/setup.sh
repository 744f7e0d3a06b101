# Set-up shared by the other scripts. Source it with $root set to the checkout.

apt_install() {
    local purpose=$1
    shift
    if ! command -v apt-get >/dev/null; then
        echo "Please install $purpose, then run this again. On Debian the packages are: $*" >&2
        exit 1
    fi
    echo "Installing $purpose with apt-get: $*" >&2
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

# ensure_venv TARGET: installs TARGET into .venv, unless pyproject.toml is as it was the last time.
ensure_venv() {
    local target=$1 python=${PYTHON:-python3}
    if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
        echo "Epura needs Python 3.11 or newer. Install it, or set PYTHON to its path." >&2
        exit 1
    fi
    if [ ! -x "$root/.venv/bin/pip" ]; then
        "$python" -c 'import ensurepip' 2>/dev/null || apt_install "Python's venv module" python3-venv
        echo "Making .venv" >&2
        "$python" -m venv "$root/.venv"
    fi
    local wanted installed="$root/.venv/installed"
    wanted="$root $target $(cksum <"$root/pyproject.toml")"
    if ! grep -qxF "$wanted" "$installed" 2>/dev/null; then
        echo "Installing Epura and its Python packages into .venv" >&2
        (cd "$root" && .venv/bin/pip install --quiet --editable "$target")
        echo "$wanted" >>"$installed"
    fi
    export PATH="$root/.venv/bin:$PATH"
}

ensure_tex() {
    epura doctor >/dev/null 2>&1 || epura doctor --install
}
