"""All that a user can do. Each action takes a project and returns one, and changes nothing.

The pages and the command line gather input, call these, and show the result.
"""
