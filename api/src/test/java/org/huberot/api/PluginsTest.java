package org.huberot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PluginsTest {
    private static final Parameter<Double> WIDTH =
            Parameter.positive("width", "How wide.").withDefault(2.0);

    private record Family(String name) implements CostFamily {
        @Override
        public String description() {
            return "A cost for tests.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(WIDTH);
        }

        @Override
        public Cost create(Settings settings) {
            return Cost.convex(r -> settings.get(WIDTH) * r, r -> settings.get(WIDTH));
        }
    }

    private final Plugins plugins = Plugins.load().with(new Family("linear")).with(new Family("other"));

    @Test
    void unknownNameListsTheKnownOnesAndTheNearest() {
        assertThatThrownBy(() -> plugins.get(CostFamily.class, "liner"))
                .hasMessage("unknown cost 'liner' (did you mean 'linear'?); known: linear, other");
    }

    @Test
    void duplicateNameIsAnError() {
        assertThatThrownBy(() -> plugins.with(new Family("linear"))).hasMessageContaining("'linear' is defined twice");
    }

    @Test
    void settingsAreCheckedAgainstTheDeclarations() {
        assertThatThrownBy(() -> plugins.check(Settings.NONE.with("widht", 1)))
                .hasMessageContaining("did you mean 'width'");
        for (String bad : List.of("-1", "0", "NaN", "inf", "1d", "")) {
            assertThatThrownBy(() -> plugins.check(Settings.NONE.with("width", bad)))
                    .hasMessageContaining("width must be a finite number above 0");
        }
    }

    @Test
    void costIsMadeFromItsSettingsWithDefaultsRecorded() {
        Context context = Context.of(plugins, Settings.NONE.with("cost", "linear"));
        assertThat(context.cost().value(3)).isEqualTo(6);
        assertThat(context.costSettings().asText()).isEqualTo(Map.of("cost", "linear", "width", "2.0"));
    }
}
