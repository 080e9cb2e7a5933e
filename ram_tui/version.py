"""The release number, read by the build and printed in reports."""

VERSION = "0.1.0"
