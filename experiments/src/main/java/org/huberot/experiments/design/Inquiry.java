package org.huberot.experiments.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.io.ReadOptions;

/** An analysis with its settings, the files that it needs, and the labels of the estimators that it is for. */
public record Inquiry(
        String label,
        Analysis analysis,
        Settings settings,
        Map<String, InputFile> files,
        List<String> labels,
        boolean everyReplicate,
        List<String> idColumns) {
    /** Data of this name are, unless the config gives a file, the first contaminated distribution of the training data. */
    private static final String CONTAMINANT = "contaminant";

    /** A parameter of this name is, unless the config gives it, the contaminated share of the training data. */
    private static final String SHARE = "contaminated-share";

    /** An analysis whose files are read like the data. */
    public static Inquiry of(String label, Analysis analysis, Block block, List<String> labels, Population data) {
        Settings options = data.readOptions()
                .without(ReadOptions.SELECT)
                .without(ReadOptions.WEIGHTS)
                .without(ReadOptions.GROUP_BY);
        Map<String, InputFile> files = new TreeMap<>();
        for (Parameter<?> parameter : analysis.parameters()) {
            for (String key : List.of(parameter.name(), parameter.qualifiedName(analysis))) {
                String path = block.settings().asText().get(key);
                if (path != null && parameter.kind() == Parameter.Kind.DATA) {
                    files.put(parameter.qualifiedName(analysis), InputFile.of(path, options, data.spaceSettings));
                }
            }
        }
        return new Inquiry(
                label,
                analysis,
                block.settings(),
                files,
                labels,
                block.own().require(Keys.EVERY_REPLICATE),
                options.find(ReadOptions.ID).map(PairColumn::columns).orElse(List.of()));
    }

    Findings run(Draw draw, Supplier<Map<String, Sample>> groups, Pools pools, Context method) {
        double share = 1 - (double) draw.cleanInTraining() / draw.training().size();
        Context context = method.withSettings(Settings.NONE.with(SHARE, share).with(merged(method)));
        if (draw.cleanInTraining() < draw.training().size()) {
            context = context.withData(CONTAMINANT, Sample.of(draw.training().measure(draw.cleanInTraining())));
        }
        for (Map.Entry<String, InputFile> file : files.entrySet()) {
            context = context.withData(
                    file.getKey(), Pool.sample(pools.get(file.getValue()).members("")));
        }
        return context.call(
                analysis,
                own -> analysis instanceof GroupAnalysis together
                        ? run(together, groups.get(), own)
                        : analysis.analyze(draw.training(), own));
    }

    private Findings run(GroupAnalysis together, Map<String, Sample> groups, Context context) {
        return context.settings()
                .find(PairColumn.PARAMETER)
                .filter(idColumns::contains)
                .map(column -> together.analyze(PairColumn.asIds(groups, idColumns, column), PairColumn.byIds(context)))
                .orElseGet(() -> together.analyze(groups, context));
    }

    /** The two blocks may use one short name for different parameters. Each value then gets its owner's qualified name. */
    private Settings merged(Context method) {
        Map<String, String> merged = new TreeMap<>(method.settings().asText());
        Map<String, String> own = new TreeMap<>(settings.asText());
        for (Parameter<?> parameter : analysis.parameters()) {
            String name = parameter.name();
            if (name.equals(Parameters.CUTOFF.name()) || name.equals(Parameters.SEED.name())) {
                continue;
            }
            for (Plugin plugin : method.plugins().all(Plugin.class)) {
                for (Parameter<?> rival : plugin instanceof Analysis ? List.<Parameter<?>>of() : plugin.parameters()) {
                    if (rival.name().equals(name) && !rival.equals(parameter)) {
                        Optional.ofNullable(method.settings().asText().get(name))
                                .ifPresent(text -> merged.putIfAbsent(rival.qualifiedName(plugin), text));
                        merged.remove(name);
                        Optional.ofNullable(own.remove(name))
                                .ifPresent(text -> own.putIfAbsent(parameter.qualifiedName(analysis), text));
                    }
                }
            }
        }
        merged.putAll(own);
        return Settings.of(merged);
    }
}
