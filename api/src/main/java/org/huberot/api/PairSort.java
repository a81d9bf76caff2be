package org.huberot.api;

/** A stable merge sort of keys with their payloads, which the JDK offers only for boxed values. */
final class PairSort {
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
        if (to - from < 2) {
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
}
