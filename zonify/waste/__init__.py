"""Put the waste on a city's kerbs: by street length, by buildings, or from a table."""
