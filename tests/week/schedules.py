from zonify.schedule.reading import read_rounds


def schedule(text):
    return read_rounds([text])[0]
