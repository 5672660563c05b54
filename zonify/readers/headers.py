"""The words by which a column is recognised, in English, Spanish, Portuguese, French, Italian and
German. They are folded (see names.py), and the best come first."""

import re
from collections.abc import Iterable

from zonify.text.names import folded

HEADERS = {
    role: words.split(", ")
    for role, words in {
        "x": "lon, lng, long, longitude, longitud, longitudine, langengrad, laengengrad, x, "
        "easting, este, leste, rechtswert, ostwert, coord x, coordenada x, x coord, point x, utm x",
        "y": "lat, latitude, latitud, latitudine, breitengrad, y, northing, norte, hochwert, "
        "nordwert, coord y, coordenada y, y coord, point y, utm y",
        "way": "way id, osm way id, osm id, osmid, way, id via, id osm, id de via",
        "street": "street, street name, calle, rua, logradouro, arruamento, rue, voie, strasse, "
        "strassenname, strada, nombre calle, nombre de calle, nombre de la calle, nom calle, via, "
        "road, name, nombre, nome, nom, fullname, st name",
        "zone": "name, nombre, nome, nom, zone, zona, circuit, circuito, route, ruta, rota, "
        "tournee, giro, percorso, tour, recorrido, sector, setor, secteur, settore, revier",
        "district": "district, distrito, distretto, bezirk, gebiet, area, barrio, bairro, "
        "quartier, quartiere",
        "day": "day, days, dia, dias, jour, jours, giorno, giorni, tag, wochentag, abfuhrtag, "
        "schedule, frecuencia",
        "truck type": "truck type, vehicle type, veh type, lorry type, tipo de camion, "
        "tipo camion, tipo de vehiculo, tipo vehiculo, tipo de veiculo, type de vehicule, "
        "fahrzeugtyp",
        "date": "date, fecha, data, datum, dia, day, jour, giorno, tag, timestamp, datetime",
        "id": "id, container id, bin id, stop id, id contenedor, gid, fid, objectid, object id, "
        "ref, code, codigo, cod, codice, identificador, identifiant, nummer, number, numero, nro, "
        "serial, container, contenedor, contentor, bin, stop, name, nombre, nome, nom",
        "address": "address, full address, site address, street address, addr, direccion, "
        "domicilio, endereco, morada, adresse, indirizzo, anschrift",
        "house number": "house number, housenumber, street number, house no, hausnummer, hausnr, "
        "hnr, altura, puerta, civico, house, hse, number, numero, nro, num, nr, no",
        "town": "village, town, city, locality, suburb, postcode, post code, postal code, zip, "
        "localidad, pueblo, ciudad, codigo postal, localidade, cidade, commune, ville, comune, "
        "frazione, ortsteil, ort, stadt, plz",
        "note": "note, notes, remark, remarks, comment, comments, assisted, nota, notas, "
        "observacion, observaciones, observacoes, remarque, hinweis, bemerkung, notiz",
        # Amounts, by their unit.
        "kg": "kg, kgs, kilo, kilos, kilograms, kilogramos, quilos, quilogramas, kilogrammes, "
        "chili, chilogrammi, kilogramm",
        "tonnes": "tonnes, tonne, toneladas, tonelada, tonnellate, tonnen, tonnage, tonelaje, "
        "tn, t",
        "tons": "tons, ton",
        "pounds": "lb, lbs, pounds, libras",
        "litres": "litres, litre, liters, liter, litros, litro, litri, lts, l",
        "persons": "population, persons, people, residents, inhabitants, pop, poblacion, "
        "habitantes, personas, populacao, pessoas, moradores, residentes, habitants, popolazione, "
        "abitanti, residenti, einwohner, einwohnerzahl, bevolkerung",
        "households": "households, household, dwellings, homes, hogares, hogar, viviendas, "
        "domicilios, fogos, alojamentos, agregados, menages, logements, foyers, famiglie, "
        "abitazioni, haushalte, wohnungen",
        "count": "containers, bins, contenedores, contentores, conteineres, conteneurs, bacs, "
        "cassonetti, contenitori, behalter, behaelter, count, cnt, quantity, qty, cantidad, cant, "
        "unidades, quantidade, qtd, qt, quantite, quantita, anzahl, customers, clientes",
        # An amount of waste that does not say its unit.
        "weight": "load, weight, mass, waste, peso, carga, masa, massa, residuos, basura, lixo, "
        "poids, masse, dechets, rifiuti, gewicht, abfall, abfallmenge",
    }.items()
}
# These roles have words too common to be trusted inside a longer header; so many are trusted.
TRUSTED_WORDS = {"way": 3, "street": 11}
SHORTEST_TRUSTED_WORD = 3
WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d_])(?=\d)|(?<=\d)(?=[^\W\d_])")


def words_of(header: str) -> list[str]:
    """Both "CoordX" and "coord_x" give coord and x."""
    return folded(WORD_BREAK.sub(" ", header)).split()


def matching_headers(headers: Iterable[str], role: str) -> list[str]:
    """Headers that name the role, or else hold such a word, as "Peso (kg)" does."""
    spellings = {header: (folded(header), " ".join(words_of(header))) for header in headers}
    if exact := [h for word in HEADERS[role] for h in spellings if word in spellings[h]]:
        return exact
    trusted = HEADERS[role][: TRUSTED_WORDS.get(role)]
    hits = (
        header
        for word in trusted
        if len(word) >= SHORTEST_TRUSTED_WORD or word in ("kg", "id")
        for header in spellings
        if any(f" {word} " in f" {spelling} " for spelling in spellings[header])
    )
    return list(dict.fromkeys(hits))
