"""The benchmark's plants in plain Python, each written for that plant alone.

A module is a tuple that starts with its name. A segment is (start, end, radius).
"""

import math

OPEN, CLOSE = ("[",), ("]",)


def weed():
    f, x = ("F", 10.0), ("X",)
    grown = f, OPEN, ("+", 25.7), x, CLOSE, OPEN, ("+", -25.7), x, CLOSE, f, x
    word = [x]
    for _ in range(11):
        word, old = [], word
        for module in old:
            word += (f, f) if module is f else grown if module is x else (module,)
    return word


def monopodial():
    word = [("apex", 100.0, 10.0)]
    for _ in range(17):
        word, old = [], word
        for module in old:
            if module[0] != "apex":
                word.append(module)
                continue
            _, length, girth = module
            word += (
                ("!", girth),
                ("F", length),
                OPEN,
                ("&", 45),
                ("apex", length * 0.6, girth * 0.707),
            )
            word += CLOSE, ("\\", 137.5), ("apex", length * 0.9, girth * 0.707)
    return word


def pipe():
    bud = ("limb", "bud", 1.0)
    fork = ("\\", 137.5), OPEN, ("+", 20), bud, CLOSE, OPEN, ("+", -20), bud, CLOSE
    word = [bud]
    for _ in range(14):
        word, old = [], word
        for module in old:
            word += (("limb", "wood", 1.0), *fork) if module is bud else (module,)
    for _ in range(14):
        old, word, opened, partner = word, word.copy(), [], {}
        for at, module in enumerate(old):
            if module is OPEN:
                opened.append(at)
            elif module is CLOSE:
                partner[opened.pop()] = at
        for at, module in enumerate(old):
            if module[0] == "limb" and module[1] == "wood":
                left, right = old[at + 4], old[partner[at + 2] + 3]
                word[at] = ("limb", "wood", left[2] + right[2])
    return word


def calling():
    def shorter(size):
        return 0.8 * size if size > 1.0 else size

    word = [("A", 100.0)]
    for _ in range(17):
        word, old = [], word
        for module in old:
            if module[0] == "A":
                size = module[1]
                word += ("F", size), OPEN, ("A", shorter(size)), CLOSE, ("A", shorter(size))
            else:
                word.append(module)
    return word


def walk(word):
    position, radius = (0.0, 0.0, 0.0), 1.0
    side, ahead, over = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
    saved, segments = [], []
    for module in word:
        name = module[0]
        if name == "F" or name == "limb":
            length = module[1] if name == "F" else 80.0
            if name == "limb":
                radius = math.sqrt(module[2] / math.pi)
            (x, y, z), (dx, dy, dz) = position, ahead
            start, position = position, (x + length * dx, y + length * dy, z + length * dz)
            segments.append((start, position, radius))
            if name == "limb" and (lean := math.hypot(dx, dz)):
                side, ahead, over = sagged((side, ahead, over), dz / lean, -dx / lean, 0.3 * lean)
        elif name == "[":
            saved.append((position, radius, side, ahead, over))
        elif name == "]":
            position, radius, side, ahead, over = saved.pop()
        elif name == "+":
            ahead, side = rotated(ahead, side, module[1])
        elif name == "&":
            over, ahead = rotated(over, ahead, module[1])
        elif name == "\\":
            side, over = rotated(side, over, module[1])
        elif name == "!":
            radius = module[1]
    return segments


def rotated(first, second, degrees):
    angle = math.radians(degrees)
    cos, sin = math.cos(angle), math.sin(angle)
    (a, b, c), (p, q, r) = first, second
    turned = a * cos + p * sin, b * cos + q * sin, c * cos + r * sin
    return turned, (p * cos - a * sin, q * cos - b * sin, r * cos - c * sin)


def sagged(axes, kx, kz, angle):
    """Rodrigues' formula, about the level unit axis (kx, 0, kz)."""
    cos, sin = math.cos(angle), math.sin(angle)
    for x, y, z in axes:
        axial = (kx * x + kz * z) * (1 - cos)
        new_x, new_z = cos * x - sin * kz * y + axial * kx, cos * z + sin * kx * y + axial * kz
        yield new_x, cos * y + sin * (kz * x - kx * z), new_z
