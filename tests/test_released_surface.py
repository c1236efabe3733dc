"""What programs may rely on. Later releases may add to these lists, and never take from them."""

import inspect
from functools import reduce
from operator import attrgetter

import pytest

import tutor
from tutor.cli import main

COMMANDS = {
    "solve": "--convention --detail --format --method --output --paper --set --templates --time-limit -o",
    "compare": "--convention --detail --format --method --methods --output --paper --set --templates --time-limit -o",
    "derive": "--convention --detail --format --output --paper --templates -o",
    "check": "--convention --format --method --names --reveal --set --time-limit --tolerance",
    "practice": "--convention --method --set --time-limit",
    "serve": "--no-browser --port --time-limit",
    "handout": "--convention --detail --encoding --format --jobs --output --paper "
    "--seed --students --templates --tolerance --variants -o",
    "validate": "",
    "schema": "",
    "methods": "",
    "examples": "",
    "examples list": "",
    "examples show": "",
    "examples copy": "",
    "templates": "",
}
PARAMETERS = {
    "compare": "problem other methods convention given time_limit",
    "derive": "topic convention",
    "from_dict": "data",
    "load": "path",
    "loads": "text",
    "solve": "problem method convention given time_limit",
    "Solution.render": "self format detail templates paper",
    "Solution.save": "self path format detail templates paper",
}
MEMBERS = {
    "Problem": "title",
    "Solution": "title method convention results checks steps",
    "Step": "title equations",
    "Result": "exact value unit",
    "Check": "name holds",
}


@pytest.mark.parametrize("name", COMMANDS)
def test_commands_keep_their_flags(name):
    command = reduce(lambda group, word: group.commands[word], name.split(), main)
    assert set(COMMANDS[name].split()) <= {flag for parameter in command.params for flag in parameter.opts}


@pytest.mark.parametrize("name", PARAMETERS)
def test_functions_keep_their_parameters_in_order(name):
    released = PARAMETERS[name].split()
    assert list(inspect.signature(attrgetter(name)(tutor)).parameters)[: len(released)] == released


@pytest.mark.parametrize("name", MEMBERS)
def test_classes_keep_their_members(name):
    assert set(MEMBERS[name].split()) <= set(dir(getattr(tutor, name)))
