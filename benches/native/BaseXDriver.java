// `BaseXDriver FILE [PREFIX=URI]...`: a driver, as driver.mjs describes. It makes a database of the
// file, unless the folder `org.basex.DBPATH` has it from an earlier start.

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.core.cmd.CreateDB;
import org.basex.core.cmd.Open;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;

public class BaseXDriver {
  private static final String DATABASE = "document";

  public static void main(String[] arguments) throws Exception {
    Context context = new Context(false);
    // By default it trims text, which would change string values.
    context.options.set(MainOptions.CHOP, false);
    context.options.set(MainOptions.TEXTINDEX, true);
    context.options.set(MainOptions.ATTRINDEX, true);
    if (!context.soptions.dbExists(DATABASE)) new CreateDB(DATABASE, arguments[0]).execute(context);
    new Open(DATABASE).execute(context);

    System.out.println("ready");
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      String answer;
      long start = System.nanoTime();
      try (var query = new QueryProcessor("count(" + line + ")", context)) {
        for (int at = 1; at < arguments.length; at++) {
          String[] binding = arguments[at].split("=", 2);
          query.namespace(binding[0], binding[1]);
        }
        answer = query.value().toJava().toString();
      } catch (QueryException error) {
        answer = "error: " + error.getLocalizedMessage().replace('\n', ' ');
      }
      System.out.println((System.nanoTime() - start) / 1e6 + " " + answer);
    }
  }
}
