package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.huberot.api.Context;
import org.huberot.experiments.Json;

/** Calls from the worker back to the functions of its caller, and their returns. Any thread may call. */
final class Callbacks {
    private static final long POLL_MILLIS = 100;

    private final Channel channel;
    private final AtomicLong count = new AtomicLong();
    private final Map<Long, BlockingQueue<JsonNode>> waiting = new ConcurrentHashMap<>();

    Callbacks(Channel channel) {
        this.channel = channel;
    }

    /** Sends a call on behalf of a request, and waits for its return for as long as the context is not cancelled. */
    JsonNode call(long request, Json message, Context context) {
        long number = count.incrementAndGet();
        BlockingQueue<JsonNode> box = new LinkedBlockingQueue<>();
        waiting.put(number, box);
        try {
            channel.send(message.put("id", request).put("call", number));
            JsonNode returned = null;
            while (returned == null) {
                context.quiet().progress("a function", 0);
                returned = box.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            }
            return returned;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the call of a function was interrupted");
        } finally {
            waiting.remove(number);
        }
    }

    /** A return that nobody waits for any more is dropped. */
    void deliver(JsonNode returned) {
        Optional.ofNullable(waiting.get(returned.path("call").asLong())).ifPresent(box -> box.add(returned));
    }
}
