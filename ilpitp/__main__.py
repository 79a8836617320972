"""``python -m ilpitp``: the command line."""

from ilpitp.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
