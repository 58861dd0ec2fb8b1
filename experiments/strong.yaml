# The strong configuration after 10 CPU seconds on eight hard instances.
# tai75e01 and dre56 are not in QAPLIB; they are fetched from the addresses in the catalogue.
instances: [sko100a, tai100a, tho150, tai150b, tai256c, tai100b, tai75e01, dre56]
seeds: 1..10
config: strong
budget: {seconds: 10}
checkpoints: [0.1, 1, 10]
