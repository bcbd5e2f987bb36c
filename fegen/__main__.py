"""`python -m fegen` is the same as `fegen`."""

from fegen.cli import main

if __name__ == "__main__":
    main()
