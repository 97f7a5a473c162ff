"""The command line. It only parses arguments and calls the library."""
