"""Readers: users' files and downloads in, plain records out."""
