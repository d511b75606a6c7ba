"""What `/metrics` reports. No label comes from a client."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector


class Metrics:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.requests = Counter(
            "cgel_requests", "Requests answered.", ["route", "status"], registry=registry
        )
        self.seconds = Histogram(
            "cgel_request_seconds", "Time to answer a request.", ["route"], registry=registry
        )
        self.batches = Histogram(
            "cgel_batch_sentences",
            "Sentences in each batch that was given to the parser.",
            buckets=(1, 2, 4, 8, 16, 32, 64, 128),
            registry=registry,
        )
        self.queue = Gauge(
            "cgel_queue_sentences", "Sentences that wait for the parser.", registry=registry
        )
