import pytest

SPLITS = [
    (
        "The council met early on Monday, but the mayor did not come to the hall.",
        "The council met early on Monday. But the mayor did not come to the hall.",
    ),
    (
        "The north of the island is dry and flat; the south is covered in forest.",
        "The north of the island is dry and flat. The south is covered in forest.",
    ),
    (
        "The soldiers crossed the river at night and took the fort the next morning.",
        "The soldiers crossed the river at night. They took the fort the next morning.",
    ),
    (
        "The bridge was designed by a local firm and built by prisoners of war.",
        "The bridge was designed by a local firm. It was built by prisoners of war.",
    ),
    (
        "Ada Brandt studied law in Vienna for six years and moved to Rome in 1920.",
        "Ada Brandt studied law in Vienna for six years. Ada Brandt moved to Rome in 1920.",
    ),
    (
        "Ada Brandt is a German actress and has lived in Rome for many years.",
        "Ada Brandt is a German actress. She has lived in Rome for many years.",
    ),
    (
        "The ship carried four small boats, which were kept on the upper deck.",
        "The ship carried four small boats. They were kept on the upper deck.",
    ),
    (
        "The old mill, which stands beside the river, was sold to a farmer in 1950.",
        "The old mill stands beside the river. It was sold to a farmer in 1950.",
    ),
    (
        "Dorna, a small town in the mountains, has two schools and a hospital.",
        "Dorna is a small town in the mountains. It has two schools and a hospital.",
    ),
    (
        "The storm hit the coast on Friday night, causing floods in many towns.",
        "The storm hit the coast on Friday night. This caused floods in many towns.",
    ),
    (
        "Born in a village near Lyon, she became a teacher after the war.",
        "She was born in a village near Lyon. She became a teacher after the war.",
    ),
    (
        "Although the road is very narrow, many buses use it every day.",
        "The road is very narrow. But many buses use it every day.",
    ),
    (
        "As a teen, Cole committed petty crimes and was often arrested for theft.",
        "As a teen, Cole committed petty crimes. Cole was often arrested for theft.",
    ),
    (
        "The Otters are a hockey team based in a small town near Boston.",
        "The Otters are a hockey team. They are based in a small town near Boston.",
    ),
]
REPLACEMENTS = [
    ("She has purchased an enormous house.", "She has bought a huge house."),
    ("They are constructing a dam.", "They are building a dam."),
    ("Prior to the war he resided in Kent.", "Before the war he lived in Kent."),
    ("The rocks are composed of quartz.", "The rocks are made up of quartz."),
    ("Two physicians came.", "Two doctors came."),
]
DELETIONS = [
    ("Ida Wolf (1901–1980) was a painter.", "Ida Wolf was a painter."),
    (
        "The old mill, which stands beside the river, was sold to a farmer in 1950.",
        "The old mill was sold to a farmer in 1950.",
    ),
    (
        "However, the farmers of the valley sold their land to the army.",
        "The farmers of the valley sold their land to the army.",
    ),
    (
        "The monks of the abbey built an elegant tower beside the gate.",
        "The monks of the abbey built a tower beside the gate.",
    ),
]


@pytest.mark.parametrize(("source", "output"), SPLITS + REPLACEMENTS)
def test_light_can_split_and_replace(possible, source, output):
    assert output in possible(source, "light")


@pytest.mark.parametrize(("source", "output"), DELETIONS)
def test_balanced_can_drop_side_detail_and_light_cannot(possible, source, output):
    assert output in possible(source, "balanced") - possible(source, "light")
