"""Shader Graph files, in the format that Unity has written since 2020.2 and in the one before."""

import itertools
import json

from support.shaders import use

NAMESPACE = "UnityEditor.ShaderGraph"
ids = (f"{number:032x}" for number in itertools.count(1))


class Slot:
    """An input, of the class `kind`, with a value or an edge from an Output."""

    def __init__(self, kind, value=None, **settings):
        self.kind, self.settings = kind, settings
        self.source = value if isinstance(value, Output) else None
        if isinstance(value, tuple):
            self.settings["m_Value"] = dict(zip("xyzw", value))
        elif not self.source and value is not None:
            self.settings["m_Value"] = value


class Output:
    def __init__(self, owner, index):
        self.owner, self.index = owner, index


class Node(Output):
    """Stands for its first output. An input that is not a Slot is dynamic, or a vector if it is a tuple."""

    def __init__(self, kind, outputs="Out:DynamicVector", **members):
        self.kind, self.id = kind, next(ids)
        self.settings = {key: value for key, value in members.items() if not key[0].isupper()}
        inputs = {key: as_slot(value) for key, value in members.items() if key[0].isupper()}
        self.slots = [(name, slot, 0) for name, slot in inputs.items()]
        self.slots += [(each.split(":")[0], Slot(each.split(":")[1]), 1) for each in outputs.split()]
        super().__init__(self, len(inputs))

    def __getitem__(self, name):
        return Output(self, [slot[0] for slot in self.slots].index(name))


class Input:
    """A property or a keyword."""

    def __init__(self, kind, name, **settings):
        self.kind, self.id = kind, next(ids)
        self.json = {"m_DefaultReferenceName": name, "m_Guid": {"m_GuidSerialized": self.id}, **settings}

    def node(self, **inputs):
        word = "Keyword" if self.kind == "ShaderKeyword" else "Property"
        return Node(word, referent=(word, self), **inputs)


def as_slot(value):
    if isinstance(value, Slot):
        return value
    return Slot(f"Vector{len(value)}" if isinstance(value, tuple) else "DynamicVector", value)


def vector(*values):
    parts = {name: Slot("Vector1", value) for name, value in zip("XYZW", values)}
    return Node(f"Vector{len(values)}", f"Out:Vector{len(values)}", **parts)


def reachable(roots):
    found = {}
    for node in roots:
        found[node.id] = node
        found.update(reachable(slot.source.owner for _, slot, _ in node.slots if slot.source))
    return found


class Writer:
    def __init__(self, old):
        self.old, self.objects = old, []

    def add(self, kind, members, identity=None):
        """Returns the entry that a list has for the object."""
        if self.old:
            return {"typeInfo": {"fullName": f"{NAMESPACE}.{kind}"}, "JSONnodeData": json.dumps(members)}
        self.objects.append({"m_Type": f"{NAMESPACE}.{kind}", "m_ObjectId": identity or next(ids), **members})
        return {"m_Id": self.objects[-1]["m_ObjectId"]}

    def add_node(self, node):
        members = {"m_Name": node.kind, **node.settings, **({"m_GuidSerialized": node.id} if self.old else {})}
        if "referent" in members:
            word, referent = members.pop("referent")
            members.update(
                {f"m_{word}GuidSerialized": referent.id} if self.old else {f"m_{word}": {"m_Id": referent.id}}
            )
        members["m_SerializableSlots" if self.old else "m_Slots"] = [
            self.add(
                f"{slot.kind}MaterialSlot", {"m_Id": n, "m_ShaderOutputName": name, "m_SlotType": way, **slot.settings}
            )
            for n, (name, slot, way) in enumerate(node.slots)
        ]
        return self.add(f"{node.kind}Node", members, node.id)

    def edge(self, source, node, index):
        def end(owner, slot):
            return {
                "m_SlotId": slot,
                **({"m_NodeGUIDSerialized": owner.id} if self.old else {"m_Node": {"m_Id": owner.id}}),
            }

        ends = {"m_OutputSlot": end(source.owner, source.index), "m_InputSlot": end(node, index)}
        return self.add("Edge", ends) if self.old else ends

    def text(self, roots, **members):
        nodes = reachable(roots).values()
        inputs = {node.settings["referent"][1] for node in nodes if "referent" in node.settings}
        lists = (
            [self.add(each.kind, each.json, each.id) for each in sorted(inputs, key=lambda each: each.id)],
            [self.add_node(node) for node in nodes],
            [
                self.edge(slot.source, node, n)
                for node in nodes
                for n, (_, slot, _) in enumerate(node.slots)
                if slot.source
            ],
        )
        keys = (
            "m_SerializedProperties m_SerializableNodes m_SerializableEdges"
            if self.old
            else "m_Properties m_Nodes m_Edges"
        )
        return "\n\n".join(
            json.dumps(each, indent=1) for each in [{**dict(zip(keys.split(), lists)), **members}, *self.objects]
        )


def output_slot(name, value):
    return Slot("Vector1" if name in ("Alpha", "AlphaClipThreshold", "Metallic", "Smoothness") else "Vector3", value)


def graph(material="UniversalUnlit", settings=None, **blocks):
    """`blocks` are the stacks' blocks, of which only Position is the vertex stage's."""
    writer = Writer(old=False)
    sub_target = writer.add(f"{material}SubTarget", {})
    pipeline = "BuiltIn" if material.startswith("BuiltIn") else "Universal"
    target = writer.add(f"{pipeline}Target", {"m_ActiveSubTarget": sub_target, **(settings or {})})
    nodes = [
        Node(
            "Block",
            "",
            m_SerializedDescriptor=f"{'Vertex' if name == 'Position' else 'Surface'}Description.{name}",
            **{name: output_slot(name, value)},
        )
        for name, value in blocks.items()
    ]
    return writer.text(nodes, m_ActiveTargets=[target])


def old_graph(master="Unlit", settings=None, **slots):
    inputs = {name: output_slot(name, value) for name, value in slots.items()}
    return Writer(old=True).text([Node(f"{master}Master", "", **(settings or {}), **inputs)])


def use_graph(urp, text, name="test", **keys):
    return use(urp, text, f"{name}.shadergraph", **keys)
