import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.TreeSet;

/** Closes warehouses while that pays, and reports in German, with a line for each warehouse. */
public class Drop {
    static double[] rents;
    static double[][] lanes;

    static int nearest(double[] row, TreeSet<Integer> open) {
        return open.stream().min((a, b) -> Double.compare(row[a], row[b])).orElseThrow();
    }

    static double cost(TreeSet<Integer> open) {
        double sum = 0;
        for (int site : open) sum += rents[site];
        for (double[] row : lanes) sum += row[nearest(row, open)];
        return sum;
    }

    public static void main(String[] args) throws Exception {
        long started = System.nanoTime();
        String[] words = Files.readString(Path.of(args[0])).trim().split("\\s+");
        int m = Integer.parseInt(words[0]), n = Integer.parseInt(words[1]);
        rents = new double[m];
        lanes = new double[n][m];
        TreeSet<Integer> open = new TreeSet<>();
        for (int j = 0; j < m; j++) {
            rents[j] = Double.parseDouble(words[3 + 2 * j]);
            open.add(j);
            for (int i = 0; i < n; i++) lanes[i][j] = Double.parseDouble(words[3 + 2 * m + i * (m + 1) + j]);
        }
        for (int j = 0; j < m && open.size() > 1; j++) {
            double before = cost(open);
            open.remove(j);
            if (cost(open) >= before) open.add(j);
        }
        for (int site : open) {
            int served = 0;
            for (double[] row : lanes) served += nearest(row, open) == site ? 1 : 0;
            System.out.printf("Lager %d beliefert %d Kunden%n", site, served);
        }
        System.out.printf(Locale.GERMANY, "Summe: %,.4f EUR nach %d ns%n", cost(open), System.nanoTime() - started);
    }
}
