"""Converts an instance to NumPy arrays. This module is imported only when Instance.arrays is
called, so that NumPy stays optional.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray

from ._tables import Block, Person, Preferences, Room, Series, Table, Talk, Track

Arrays = dict[str, NDArray[Any]]


class InstanceTables(NamedTuple):
    """The parts of an instance that the arrays are made from."""

    blocks: Table[Block]
    rooms: Table[Room]
    persons: Table[Person]
    tracks: Table[Track]
    talks: Table[Talk]
    series: Sequence[Series]
    preferences: Preferences | None


def _column(values: Iterable[int | None]) -> NDArray[Any]:
    return numpy.fromiter(values, numpy.int64)


def _pairs(lists: Iterable[Sequence[str]], table: Table[Any]) -> NDArray[Any]:
    return numpy.array([(row, table.positions[one]) for row, ids in enumerate(lists)
                        for one in ids], numpy.int64).reshape(-1, 2)


def _mask(lists: Sequence[Sequence[str]], table: Table[Any]) -> NDArray[Any]:
    mask = numpy.zeros((len(lists), len(table)), bool)
    mask[tuple(_pairs(lists, table).T)] = True
    return mask


def _matrix(penalties: Sequence[Mapping[str, int]], table: Table[Any]) -> NDArray[Any]:
    matrix = numpy.zeros((len(penalties), len(table)), numpy.int64)
    for row, by_id in enumerate(penalties):
        for one, penalty in by_id.items():
            matrix[row, table.positions[one]] = penalty
    return matrix


def _of_seats(instance: InstanceTables) -> Arrays:
    blocks, rooms, persons = instance.blocks, instance.rooms, instance.persons
    tracks, series = instance.tracks, instance.series
    return {
        "room_capacity": _column(room.capacity for room in rooms),
        "room_open": ~_mask([room.unavailable for room in rooms], blocks),
        "person_available": ~_mask([person.unavailable for person in persons], blocks),
        "talk_best_paper": numpy.array([talk.best_paper for talk in instance.talks], bool),
        "track_attendance": _column(track.attendance for track in tracks),
        "track_sessions": _column(track.sessions for track in tracks),
        "track_organizers": _pairs((track.organizers for track in tracks), persons),
        "series_sessions": _column(one.sessions for one in series),
        "series_attendance": _column(one.attendance for one in series),
        "series_rooms": _mask([one.rooms for one in series], rooms),
        "series_tracks": _pairs((one.tracks for one in series), tracks),
        "series_chairs": _pairs((one.chairs for one in series), persons),
        "series_organizers": _pairs((one.organizers for one in series), persons),
        "series_talks": _pairs((one.talks for one in series), instance.talks),
    }


def _of_preferences(instance: InstanceTables, preferences: Preferences) -> Arrays:
    blocks, rooms, tracks, talks = instance.blocks, instance.rooms, instance.tracks, instance.talks
    similar = _matrix([track.similar for track in tracks], tracks)
    return {
        "weights": _column(preferences.weights.values()),
        "block_start": _column(block.start for block in blocks),
        "block_end": _column(block.end for block in blocks),
        "block_room_penalty": _matrix([block.room_penalties for block in blocks], rooms),
        "track_block_penalty": _matrix([track.block_penalties for track in tracks], blocks),
        "track_room_penalty": _matrix([track.room_penalties for track in tracks], rooms),
        "track_similarity": similar + similar.T,
        "talk_slots": _column(talk.slots for talk in talks),
        "talk_order": _column(talk.order for talk in talks),
        "talk_zone": _column(talk.zone for talk in talks),
        "talk_attendees": _pairs((talk.attendees for talk in talks), instance.persons),
        "talk_block_penalty": _matrix([talk.block_penalties for talk in talks], blocks),
        "talk_room_penalty": _matrix([talk.room_penalties for talk in talks], rooms),
    }


def arrays_of(instance: InstanceTables) -> Arrays:
    return {
        "block_slots": _column(block.slots for block in instance.blocks),
        "talk_track": _column(instance.tracks.positions[talk.track] for talk in instance.talks),
        "talk_presenters": _pairs((talk.presenters for talk in instance.talks), instance.persons),
        "track_chairs": _pairs((track.chairs for track in instance.tracks), instance.persons),
    } | (_of_preferences(instance, instance.preferences) if instance.preferences
         else _of_seats(instance))
