"""“When is my collection?”: one web page that needs no server and no network."""
