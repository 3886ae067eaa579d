"""The one loop that plays the turtle's ops.

It can stop anywhere and go on later: for more room, for something that only Python can do, or
because an option wants to read the turtle.
"""

import math
from typing import Any

import numpy as np

from lsdsl.grammar.ops import Op, Trait
from lsdsl.scene.scene import LARGEST
from lsdsl.support.arrays import Bytes, Floats, Indices, Ints
from lsdsl.support.jit import copy, helper, kernel
from lsdsl.support.vectors import Vector, combine, load, norm, scaled, store
from lsdsl.turtle import state as s
from lsdsl.turtle.hulls import PackedHulls, first_hit
from lsdsl.turtle.probes import RECORDED
from lsdsl.turtle.program import WIDTH_OF_OP
from lsdsl.turtle.tables import SPHERE_NUMBER
from lsdsl.turtle.tropism import Lowered, pull_in_kernel
from lsdsl.turtle.turning import (
    bend,
    cosine_and_sine,
    flip,
    rebound,
    roll_toward,
    swing,
    turn_second_heading,
)

# The cursor: how far playing has come, and how much it has drawn.
OP, OPERAND, PROBE, DEPTH, SEGMENTS, INSTANCES, POLYGONS, CORNERS, OPEN, CUT, PULL_KNOWN = range(11)
# Why playing stopped.
DONE, FULL, NEEDS_PULL, DEFINITION, EMPTY_STACK, NO_POLYGON, TOO_LARGE, UNEVEN = range(8)

MOST_BOUNCES = 1000  # of one segment; it ends at the last
CLEARANCE = 1e-9  # the turtle stops this far short of a hull, relative to the scene's size

TRAITS = np.array([op.spec.traits for op in Op], np.uint16)
STEPS, ROTATES, UNCUT, SECOND = map(int, (Trait.STEPS, Trait.ROTATES, Trait.UNCUT, Trait.SECOND))
ADDS_SEGMENT, ADDS_INSTANCE, ADDS_CORNER = map(int, (Trait.SEGMENT, Trait.INSTANCE, Trait.CORNER))


@helper
def _set_strength(state: Floats, strength: float, share: float) -> None:
    state[s.STRENGTH] = share * strength + (1.0 - share) * state[s.STRENGTH]
    state[s.STRENGTH_SET], state[s.STRENGTH_VARIES] = 1.0, 0.0


@helper
def _put(column: Floats | Bytes, row: Any, three: Vector) -> None:
    column[row, 0], column[row, 1], column[row, 2] = three


@helper
def _copy_frame(frames: Floats, row: int, state: Floats) -> None:
    for axis in range(3):
        frames[row, axis, 0], frames[row, axis, 1], frames[row, axis, 2] = load(
            state, s.X + 3 * axis
        )


@helper
def _note_origin(labels: Ints, ops: Ints, supports: Ints, row: Any, state: Floats, op: int) -> None:
    if state[s.LABEL]:
        labels[row] = state[s.LABEL]
    if len(ops):
        ops[row] = op
    if len(supports):
        supports[row] = state[s.SUPPORT]


@helper
def _add_corner(corners: Any, cursor: Indices, state: Floats) -> None:
    _put(corners.position, cursor[CORNERS], load(state, s.POSITION))
    corners.polygon[cursor[CORNERS]] = cursor[OPEN]
    cursor[CORNERS] += 1


@helper
def _set_scales(sizes: Floats, stretches: Floats, row: Any, scales: Vector, share: float) -> None:
    x, y, z = scales
    even = x == y == z
    scale = x if even else max(abs(x), abs(y), abs(z))
    sizes[row] = scale * share
    if len(stretches):
        _put(stretches, row, (1.0, 1.0, 1.0) if even else (x / scale, y / scale, z / scale))


@helper
def _bytes(operands: Floats, first: int) -> Vector:
    r, g, b = load(operands, first)
    return _byte(r), _byte(g), _byte(b)


@helper
def _byte(part: float) -> float:
    return np.floor(255.0 * min(max(part, 0.0), 1.0) + 0.5)


@kernel
def play(
    program: tuple[Bytes, Floats, Floats],
    stop_at: int,
    cursor: Indices,
    state: Floats,
    stack: Floats,
    world: Floats,
    known_angles: Floats,
    drawn: tuple[Any, ...],
    probes: tuple[Indices, Floats],
    tropism: Lowered,
    hulls: PackedHulls | None,
) -> int:
    """Play up to op `stop_at`. An op's share, if there are shares, is how much of it takes effect.

    `world` holds the up direction and then the palette. With `hulls` None, their code is left out.
    `probes` has the ops before which to record the state, and room for the records.
    """
    ops, operands, shares = program
    segments, instances, polygons, corners = drawn
    index, at, depth = cursor[OP], cursor[OPERAND], cursor[DEPTH]
    segment, cut = cursor[SEGMENTS], cursor[CUT]
    room = len(segments.radius) - (MOST_BOUNCES if hulls is not None else 0)
    stop = DONE
    (probed, records), probe = probes, cursor[PROBE]
    while index < stop_at:
        while probe < len(probed) and probed[probe] == index:
            for field in range(RECORDED):
                records[probe, field] = state[field]
            records[probe, RECORDED] = state[s.RADIUS]
            probe += 1
        op = ops[np.uint64(index)]
        traits = TRAITS[op]
        share = shares[index] if len(shares) else 1.0
        if cut and not traits & UNCUT:
            cut += (op == Op.PUSH) - (op == Op.POP)
            if not cut and depth:
                continue  # this bracket ends the branch that was cut, so it is played

        elif traits & STEPS:
            draws = traits & ADDS_SEGMENT != 0
            marks = traits & ADDS_CORNER != 0 and cursor[OPEN] >= 0
            if (draws and segment >= room) or (marks and cursor[CORNERS] == len(corners.polygon)):
                stop = FULL
                break
            if draws and state[s.PULL_VARIES] + state[s.STRENGTH_VARIES]:
                if not cursor[PULL_KNOWN] and not pull_in_kernel(tropism, state):
                    stop = NEEDS_PULL
                    break
                cursor[PULL_KNOWN] = 0
            remaining = operands[np.uint64(at)] * share * state[s.SCALE]
            along = np.uint32(s.SECOND_HEADING if traits & SECOND else s.Y)
            radius = state[s.RADIUS] * state[s.SCALE]
            for _ in range(MOST_BOUNCES):
                start, heading = load(state, s.POSITION), load(state, along)
                length, hit = remaining, False
                if draws and len(segments.frame):
                    _copy_frame(segments.frame, segment, state)
                if hulls is not None and state[s.HULL] >= 0:
                    sign, gap = math.copysign(1.0, length), CLEARANCE * (norm(start) + abs(length))
                    way, hull = scaled(sign, heading), int(state[s.HULL])
                    reach, normal = first_hit(hulls, hull, start, way, gap / 1e3, abs(length) + gap)
                    hit = reach >= 0.0
                    if hit:
                        length = sign * max(reach - gap, 0.0)
                        remaining = sign * (abs(remaining) - reach) * (abs(remaining) > reach + gap)
                        if state[s.HULL_CUTS]:
                            cut, remaining = 1, 0.0
                        elif traits & SECOND:
                            away = rebound(state, way, normal)
                            store(state, along, scaled(sign / norm(away), away))
                        else:
                            swing(state, scaled(sign, rebound(state, way, normal)), 1.0, math.pi)
                end = combine(1.0, start, length, heading)
                store(state, s.POSITION, end)
                if draws and (length or not hit):
                    n = np.uint64(segment)
                    _put(segments.start, n, start)
                    _put(segments.end, n, end)
                    segments.radius[n], segments.parent[n] = radius, state[s.PARENT]
                    _put(segments.color, n, load(state, s.COLOR))
                    _note_origin(segments.label, segments.module, segments.support, n, state, index)
                    if len(segments.profile):
                        segments.profile[n] = state[s.PROFILE]
                    if len(segments.bark):
                        segments.bark[n] = state[s.BARK]
                    state[s.PARENT] = state[s.SUPPORT] = segment
                    segment += 1
                elif length:
                    state[s.PARENT] = -1
                if not (hit and remaining):
                    break
            if not abs(end[0]) + abs(end[1]) + abs(end[2]) + radius < LARGEST:
                stop = TOO_LARGE
                break
            if marks:
                _add_corner(corners, cursor, state)
            if op == Op.TROPISM:
                bend(state, load(operands, at + 1), operands[at + 4] * share)
            if draws and state[s.STRENGTH]:
                bend(state, load(state, s.PULL), state[s.STRENGTH] * share)

        elif traits & ROTATES:
            angle = operands[np.uint64(at)] * share
            cos, sin = cosine_and_sine(abs(angle), known_angles)
            signed = sin if angle > 0 else -sin
            if traits & SECOND:
                turn_second_heading(state, cos, signed)
            else:
                first = np.uint32(s.Z if op == Op.PITCH else s.X if op == Op.ROLL else s.Y)
                toward = np.uint32(s.Y if op == Op.PITCH else s.Z if op == Op.ROLL else s.X)
                a, b = load(state, first), load(state, toward)
                store(state, first, combine(cos, a, signed, b))
                store(state, toward, combine(cos, b, -signed, a))

        elif op == Op.PUSH:
            if depth == len(stack):
                stop = FULL
                break
            copy(stack[np.uint64(depth)], state, s.SIZE)
            depth += 1
        elif op == Op.POP:
            if not depth:
                stop = EMPTY_STACK
                break
            depth -= 1
            copy(state, stack[np.uint64(depth)], s.SIZE)

        elif op == Op.RADIUS or op == Op.SURFACE or op == Op.THIN:
            radius = abs(operands[at])
            if op != Op.RADIUS:
                radius = (
                    math.sqrt(radius / math.pi) if op == Op.SURFACE else radius * state[s.RADIUS]
                )
            state[s.RADIUS] = share * radius + (1.0 - share) * state[s.RADIUS]
        elif op == Op.SCALE:
            state[s.SCALE] *= abs(operands[at]) ** share
        elif traits & ADDS_INSTANCE:
            row = cursor[INSTANCES]
            if row == len(instances.scale):
                stop = FULL
                break
            x, y, z = load(operands, at + 1) if op == Op.OBJECT else (1.0, 1.0, 1.0)
            if not (x == y == z or len(instances.stretch)):
                stop = UNEVEN
                break
            cursor[INSTANCES] += 1
            _put(instances.position, row, load(state, s.POSITION))
            _copy_frame(instances.frame, row, state)
            _note_origin(instances.label, instances.module, instances.support, row, state, index)
            if len(instances.variant):
                instances.variant[row] = index
            if op == Op.OBJECT:
                instances.object[row], scales = operands[at], (x, y, z)
                _put(instances.color, row, _bytes(operands, at + 4))
            else:
                radius = abs(operands[at])
                instances.object[row], scales = SPHERE_NUMBER, (radius, radius, radius)
                _put(instances.color, row, load(state, s.COLOR))
            _set_scales(instances.scale, instances.stretch, row, scales, share * state[s.SCALE])
        elif op == Op.COLOR or op == Op.PICK_COLOR or op == Op.NEXT_COLOR:
            if op == Op.COLOR:
                color = _bytes(operands, at)
            else:
                base = state[s.SHADE] if op == Op.NEXT_COLOR else 0.0
                state[s.SHADE] = (base + np.floor(operands[at])) % (len(world) // 3 - 1)
                color = _bytes(world, 3 + 3 * int(state[s.SHADE]))
            store(state, s.COLOR, combine(share, color, 1.0 - share, load(state, s.COLOR)))
        elif op == Op.FLIP:
            flip(state, load(world, 0), share)
        elif op == Op.UPRIGHT:
            swing(state, load(world, 0), share, math.pi)
        elif op == Op.BEND_TOWARD or op == Op.ROLL_TOWARD:
            size = norm(load(operands, at))
            direction = scaled(1.0 / size, load(operands, at))
            if size and op == Op.BEND_TOWARD:
                swing(state, direction, share, math.radians(operands[at + 3]))
            elif size:
                roll_toward(state, direction, share)
        elif op == Op.MOVE:
            here = load(state, s.POSITION)
            store(state, s.POSITION, combine(share, load(operands, at), 1.0 - share, here))
            state[s.PARENT] = state[s.SUPPORT] = -1

        elif op == Op.POLYGON_START:
            if cursor[POLYGONS] == len(polygons.enclosing):
                stop = FULL
                break
            polygons.enclosing[cursor[POLYGONS]] = cursor[OPEN]
            cursor[OPEN] = row = cursor[POLYGONS]
            _note_origin(polygons.label, polygons.module, polygons.support, row, state, index)
            cursor[POLYGONS] += 1
        elif op == Op.POLYGON_END or op == Op.DOT:
            if cursor[OPEN] < 0 or (op == Op.DOT and cursor[CORNERS] == len(corners.polygon)):
                stop = NO_POLYGON if cursor[OPEN] < 0 else FULL
                break
            if op == Op.DOT:
                _add_corner(corners, cursor, state)
            else:
                _put(polygons.color, cursor[OPEN], load(state, s.COLOR))
                polygons.label[cursor[OPEN]] = state[s.LABEL]
                cursor[OPEN] = polygons.enclosing[cursor[OPEN]]

        elif op == Op.LABEL:
            state[s.LABEL] = operands[at]
        elif op == Op.USE_PROFILE or op == Op.USE_BARK:
            if share >= 0.5:
                state[s.PROFILE if op == Op.USE_PROFILE else s.BARK] = operands[at]
        elif op == Op.CUT:
            cut = int(share >= 0.5)
        elif op == Op.PULL:
            store(state, s.PULL, load(operands, at))
            state[s.PULL_VARIES] = 0.0
        elif op == Op.SET_TROPISM:
            store(state, s.PULL, load(operands, at))
            state[s.PULL_VARIES] = 0.0
            _set_strength(state, operands[at + 3], share)
        elif op == Op.PULL_STRENGTH or op == Op.FIRST_STRENGTH:
            if op == Op.PULL_STRENGTH or not state[s.STRENGTH_SET]:
                _set_strength(state, operands[at], share)
        elif op == Op.HULL_CUT:
            state[s.HULL], state[s.REFLECTANCE], state[s.HULL_CUTS] = operands[at], 1.0, 1.0
        elif op == Op.HULL_REFLECT:
            state[s.HULL], state[s.REFLECTANCE] = operands[at], operands[at + 1]
            state[s.HULL_CUTS] = 0.0
        elif op == Op.HULL:
            state[s.HULL], state[s.REFLECTANCE] = operands[at], operands[at + 1]
        elif op == Op.HULL_OFF:
            state[s.HULL] = -1.0
        elif op == Op.HULL_CUTS:
            state[s.HULL_CUTS] = operands[at]
        else:
            stop = DEFINITION
            break
        at += WIDTH_OF_OP[op]
        index += 1
    cursor[OP], cursor[OPERAND], cursor[DEPTH] = index, at, depth
    cursor[SEGMENTS], cursor[CUT], cursor[PROBE] = segment, cut, probe
    return stop
