import java.util.*;

/** One call of a program, such as `thenApply a=0 async=true id=2`. */
record Step(String op, Map<String, String> fields) {
  static Step parse(String text) {
    var words = text.split(" ");
    var fields = new HashMap<String, String>();
    for (int i = 1; i < words.length; i++) fields.put(words[i].split("=")[0], words[i].split("=")[1]);
    return new Step(words[0], fields);
  }

  boolean has(String key) {
    return fields.containsKey(key);
  }

  String text(String key) {
    return fields.get(key);
  }

  int number(String key) {
    return Integer.parseInt(fields.get(key));
  }
}
