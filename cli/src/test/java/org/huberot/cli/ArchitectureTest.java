package org.huberot.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Transport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between modules. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.huberot");

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            value = {
                "org.huberot.api.. :",
                "org.huberot.line.. :",
                "org.huberot.sinkhorn.. : jdk.incubator.vector com.sun.management org.apache.logging.log4j",
                "org.huberot.exact.. : org.ojalgo..",
                "org.huberot.robustness.. : org.hipparchus..",
                "org.huberot.regression.. : org.hipparchus..",
                "org.huberot.io.. : de.siegmar.. ch.randelshofer.. com.fasterxml.jackson.. org.apache.commons.compress.. org.tukaani.. org.apache.parquet.. io.airlift.. com.twelvemonkeys.. org.hipparchus..",
                "org.huberot org.huberot.cost org.huberot.space org.huberot.estimator org.huberot.cutoff org.huberot.gaussian : org.hipparchus.."
            })
    void libraryModulesUseOnlyTheApiAndTheirOwnLibraries(String module, String libraries) {
        String allowed = "java.. javax.. org.jspecify.. org.huberot.api.. " + module
                + (libraries == null ? "" : " " + libraries);
        classes()
                .that()
                .resideInAnyPackage(module.split(" "))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.split(" "))
                .check(CLASSES);
    }

    @Test
    void noTwoPackagesImportEachOther() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "org.huberot.experiments.., org.huberot.report..",
        "org.huberot.experiments.., org.huberot.cli..",
        "org.huberot.report.., org.huberot.cli..",
        "org.huberot.experiments.., org.huberot.io.*",
        "org.huberot.report.., org.huberot.io.*",
        "org.huberot.cli.., org.huberot.io.*"
    })
    void dataFlowOneWayAndOnlyThePublicPartOfIoIsUsed(String from, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(forbidden)
                .check(CLASSES);
    }

    @Test
    void experimentsReachSolversAndEstimatorsOnlyAsPlugins() {
        noClasses()
                .that()
                .resideInAnyPackage("org.huberot.experiments..", "org.huberot.report..", "org.huberot.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.huberot",
                        "org.huberot.cost",
                        "org.huberot.estimator",
                        "org.huberot.cutoff",
                        "org.huberot.gaussian",
                        "org.huberot.line",
                        "org.huberot.sinkhorn..",
                        "org.huberot.exact",
                        "org.huberot.robustness..",
                        "org.huberot.regression..")
                .check(CLASSES);
    }

    @Test
    void reportsOnlyDrawAndSoHaveNoContextToFitIn() {
        noClasses()
                .that()
                .resideInAPackage("org.huberot.report..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Context.class)
                .check(CLASSES);
    }

    @Test
    void reportsCommandsAndStudiesReadTheSettingsOfAResultOnlyToPassThemOn() {
        noClasses()
                .that()
                .resideInAnyPackage("org.huberot.report..", "org.huberot.cli..", "org.huberot.experiments..")
                .and()
                .haveSimpleNameNotEndingWith("Fit")
                .and()
                .haveSimpleNameNotEndingWith("Assessment")
                .should()
                .callMethod(Barycenter.class, "settings")
                .orShould()
                .callMethod(Transport.class, "settings")
                .check(CLASSES);
    }
}
