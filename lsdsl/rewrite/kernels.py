"""The sequential passes of a rewriting step, and the hashes behind identities and draws.

The hashes are frozen: changing one would change the plant that every seed gives.
"""

import math
from typing import Any

import numpy as np

from lsdsl.jit import helper, kernel

Array = Any

GOLDEN = np.uint64(0x9E3779B97F4A7C15)
KEEPS_IDENTITY = np.uint64(0)


@helper
def mix(x: Any) -> Any:
    """SplitMix64's finaliser."""
    x = (x ^ (x >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return x ^ (x >> np.uint64(31))


@helper
def unit(bits: Any) -> float:
    return np.int64(bits >> np.uint64(11)) * 2.0**-53


@kernel
def draw(identities: Array, counts: Array, salt: int, normal: bool, row: int) -> float:
    """A module's next draw: uniform in [0, 1), or standard normal."""
    counts[row] += 1
    bits = mix(mix(identities[row] ^ np.uint64(salt)) + np.uint64(counts[row]) * GOLDEN)
    if normal:
        angle = math.tau * unit(mix(bits + GOLDEN))
        return math.sqrt(-2.0 * math.log(1.0 - unit(bits))) * math.cos(angle)
    return unit(bits)


@kernel
def draw_all(
    identities: Array, counts: Array, salt: int, normal: bool, rows: Array, out: Array
) -> None:
    for i in range(len(rows)):
        out[i] = draw(identities, counts, salt, normal, rows[i])


@kernel
def noise(x: float, y: float, z: float, salt: int) -> float:
    """Value noise: a hash at each lattice point, from -1 to 1, eased between them."""
    total = 0.0
    for corner in range(8):
        bits, weight = np.uint64(salt), 1.0
        for axis, position in enumerate((x, y, z)):
            cell, upper = np.floor(position), (corner >> axis) & 1
            t = position - cell
            eased = t * t * t * (t * (6.0 * t - 15.0) + 10.0)
            weight *= eased if upper else 1.0 - eased
            bits = mix(bits + np.uint64(np.int64(cell % 2.0**52) + upper & 2**52 - 1) * GOLDEN)
        total += weight * (2.0 * unit(bits) - 1.0)
    return total


@kernel
def count(sites: Array, counts: Array) -> None:
    for site in sites:
        counts[np.uint32(site)] += 1


@kernel
def select(
    sites: Array, arity: Array, group_of_site: Array, cursors: Array, rows: Array, offsets: Array
) -> None:
    offset = 0
    for row in range(len(sites)):
        site = np.uint32(sites[row])
        group = group_of_site[site]
        if group >= 0:
            at = np.uint64(cursors[group])
            cursors[group] += 1
            rows[at], offsets[at] = row, offset
        offset += arity[site]


@kernel
def expand(old: Array, new: Array, arity: Array, plan: Array, catalog: Array, step: int) -> None:
    """Write each module's successor, but for the arguments that must be computed.

    A site has a fixed successor, or belongs to a head whose modules have each made a choice; -1
    keeps the module. For the latter, `landings` gets where the successor and its arguments start.
    """
    sites, identities, values, kinds = old
    new_sites, new_identities, new_values, new_kinds = new
    fixed, head_of_site, cursors, choices, landings = plan
    module_bounds, slot_bounds, site_at, key_at, source_at, value_at, kind_at = catalog
    identified = len(identities) > 0
    # Unsigned indices spare numba its checks for negative ones.
    offset, written, slot, one = np.uint64(0), np.uint64(0), np.uint64(0), np.uint64(1)
    for row in range(len(sites)):
        site = np.uint32(sites[row])
        successor, head = fixed[site], head_of_site[site]
        if head >= 0:
            at = np.uint64(cursors[head])
            cursors[head] += 1
            successor = choices[at]
            landings[0, at], landings[1, at] = written, slot
        following = offset + np.uint64(arity[site])
        if successor < 0:
            new_sites[written] = site
            if identified:
                new_identities[written] = identities[row]
            written += one
            while offset < following:
                new_values[slot], new_kinds[slot] = values[offset], kinds[offset]
                slot += one
                offset += one
            continue
        parent = identities[row] if identified else KEEPS_IDENTITY
        lineage = mix(parent + np.uint64(step + 1) * GOLDEN)
        for i in range(module_bounds[successor], module_bounds[successor + 1]):
            new_sites[written] = site_at[i]
            if identified:
                key = key_at[i]
                new_identities[written] = parent if key == KEEPS_IDENTITY else mix(lineage ^ key)
            written += one
        for i in range(slot_bounds[successor], slot_bounds[successor + 1]):
            if source_at[i] < 0:
                new_values[slot], new_kinds[slot] = value_at[i], kind_at[i]
            else:
                source = offset + np.uint64(source_at[i])
                new_values[slot], new_kinds[slot] = values[source], kinds[source]
            slot += one
        offset = following


@kernel
def rip(word: Array, arity: Array, rips: Array, nesting: Array) -> tuple[int, int]:
    """Close up a word over each rip and the rest of its branch. Returns the sizes that remain."""
    sites, identities, values, kinds = word
    offset = written = slot = 0
    depth = -1  # within the part being removed
    for row in range(len(sites)):
        site = sites[row]
        if depth >= 0:
            depth += nesting[site]
        elif rips[site]:
            depth = 0
        if depth < 0:
            sites[written] = site
            if len(identities):
                identities[written] = identities[row]
            written += 1
            for source in range(offset, offset + arity[site]):
                values[slot], kinds[slot] = values[source], kinds[source]
                slot += 1
        offset += arity[site]
    return written, slot
