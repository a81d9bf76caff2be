package org.huberot.api;

/** A stable merge sort of keys with their payloads, which the JDK offers only for boxed values. */
final class PairSort {
    private static final int SHORT = 12;

    private PairSort() {}

    static void sort(double[] keys, double[] payloads) {
        for (int i = 1; i < keys.length; i++) {
            if (keys[i] < keys[i - 1]) {
                sort(keys.clone(), payloads.clone(), keys, payloads, 0, keys.length);
                return;
            }
        }
    }

    /** Both pairs of arrays start equal on the range; the second ends up sorted. */
    private static void sort(double[] spareKeys, double[] spare, double[] keys, double[] payloads, int from, int to) {
        if (to - from <= SHORT) {
            insert(keys, payloads, from, to);
            return;
        }
        int middle = (from + to) >>> 1;
        sort(keys, payloads, spareKeys, spare, from, middle);
        sort(keys, payloads, spareKeys, spare, middle, to);
        int left = from;
        int right = middle;
        for (int i = from; i < to; i++) {
            int taken = right == to || (left < middle && spareKeys[left] <= spareKeys[right]) ? left++ : right++;
            keys[i] = spareKeys[taken];
            payloads[i] = spare[taken];
        }
    }

    private static void insert(double[] keys, double[] payloads, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double key = keys[i];
            double payload = payloads[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                payloads[at] = payloads[at - 1];
            }
            keys[at] = key;
            payloads[at] = payload;
        }
    }
}
