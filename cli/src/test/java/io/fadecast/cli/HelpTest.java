package io.fadecast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Set<String> commands() {
    return new CommandLine(Fadecast.class).getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachCommandHasAnExampleThatUsesItsOwnFlags(String command) {
    String help = Invocation.of(command, "--help").succeeded().out();
    assertThat(help).contains("Example");
    String examples = help.substring(help.indexOf("Example"));
    assertThat(examples).contains("fadecast " + command);
    Set<String> flags =
        new CommandLine(Fadecast.class)
            .getSubcommands()
            .get(command)
            .getCommandSpec()
            .optionsMap()
            .keySet();
    assertThat(
            Pattern.compile("--[a-z][a-z0-9-]*")
                .matcher(examples)
                .results()
                .map(flag -> flag.group()))
        .isSubsetOf(flags);
  }

  @Test
  void misuseGetsOneClearMessage() {
    Invocation typo = Invocation.of("analyse");
    assertThat(typo.exitCode()).isEqualTo(2);
    assertThat(typo.err()).contains("fadecast analyze").doesNotContain("\tat ");
    assertThat(Invocation.of().exitCode()).isEqualTo(2);
  }
}
