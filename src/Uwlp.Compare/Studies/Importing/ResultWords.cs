using Uwlp.Model.Reading.Blocks;

namespace Uwlp.Compare.Studies.Importing;

/// <summary>The words that head tables of results, without case or accents. The lists are model-written.</summary>
internal static class ResultWords
{
    private static readonly (Content Content, string Words)[] Lists =
    [
        (
            Content.Filler,
            "name nome nombre nom naam id total totale final found obtained achieved obtido obtida obtenido obtenida obtenu ottenuto encontrado encontrada trouve trovato gefunden функция функции function func funcao funcion fonction funzione of the in to per for by de do da del di du der f x val"
        ),
        (
            Content.Instance,
            "instance inst problem prob dataset data set file filename benchmark test case input istanza instancia instanz instantie instancja problema probleme arquivo archivo fichier fichero datei dosya ornek задача пример файл 实例 算例 问题 数据集 测例 問題"
        ),
        (
            Content.Algorithm,
            "algorithm algo alg method heuristic metaheuristic solver approach technique algoritmo algorithme algorithmus algoritme algoritma algorytm metodo methode metoda metode verfahren heuristica heuristique heuristik euristica yontem алгоритм метод 算法 方法 手法"
        ),
        (Content.Run, "run trial rep repetition replication replicate lauf execucao ejecucion corrida essai prova deneme запуск"),
        (Content.Open, "open opened solution sol solucao solucion soluzione losung loesung cozum решение"),
        (Content.Vector, "vector"),
        (
            Content.Cost,
            "cost objective obj objval value fitness result score z ofv fo valore valor valeur wert zielwert zielfunktionswert zielfunktion objetivo objectif obiettivo resultado resultat risultato ergebnis koszt wynik deger sonuc значение результат целевая 目标值 目标函数值 结果 成本 费用 目的関数値"
        ),
        (
            Content.Best,
            "best min minimum lowest melhor mejor meilleur meilleure migliore bester beste bestes bestwert minimo iyi najlepszy terbaik лучшее лучший мин 最好 最佳 最小 最良"
        ),
        (
            Content.Mean,
            "mean avg average ave aver media medio promedio moyenne moyen moy mittel mittelwert durchschnitt gemiddelde gemiddeld ortalama ort srednia sredni среднее средний 平均 均值"
        ),
        (
            Content.Worst,
            "worst max maximum highest pior peor pire peggiore schlechtester schlechteste slechtste maximo massimo kotu najgorszy terburuk худшее худший макс 最差 最坏 最大 最悪"
        ),
        (
            Content.Optimum,
            "optimum optimal optima opt bks bkv known exact reference ref literature target otimo otima optimo ottimo ottima optimale optimaler optimalwert optymalny conhecido conocido connu bekannt оптимум 最优 已知 最適"
        ),
        (
            Content.Bound,
            "bound lb ub lp relaxation relax relaxed dual root rilassamento relaxacao relajacion schranke borne cota limite limitante граница оценка 下界 上界"
        ),
        (Content.Seed, "seed semente semilla graine seme 种子"),
        (Content.Failure, "failure"),
        (Content.Evaluations, "evaluation eval nfe fes"),
        (
            Content.Seconds,
            "time runtime cpu cputime walltime elapsed duration second sec ms millisecond msec minute hour tempo tiempo temps duree zeit laufzeit rechenzeit sekunden segundo seconde secondi tijd czas sure zaman waktu время 时间 耗时 時間"
        ),
        (
            Content.Other,
            "% σ # gap error err dev deviation std stdev stddev sd variance var rpd arpd rpe percent pct ratio diff difference delta median mediana hit success rate rank size count number num nb iteration iter generation node step facilities customer client warehouse site fixed service transport assignment initial inicial iniziale initiale start status memory date timestamp population pop limit budget checked unchecked failed "
                + "desvio desviacion ecart abweichung standardabweichung fehler erro erreur errore scarto sapma hata odchylenie blad iteracoes iteraciones iterazioni iterationen отклонение погрешность 标准差 方差 误差 偏差 迭代 规模"
        ),
    ];

    private static readonly Dictionary<string, Content> Known = Lists
        .SelectMany(list => list.Words.Split(' '), (list, word) => (word, list.Content))
        .ToDictionary();

    /// <summary>The words of scripts without spaces, longest first.</summary>
    public static IEnumerable<string> Unspaced => Known.Keys.Where(word => word[0] >= '\u2E80').OrderByDescending(word => word.Length);

    public static Content Of(string word)
    {
        word = Vocabulary.Fold(word);
        return word is "runs" or "trials" ? Content.Other
            : Known.TryGetValue(word, out var content) || (word.Length > 3 && word[^1] == 's' && Known.TryGetValue(word[..^1], out content))
                ? content
            : word.Length < 4 ? Content.Unknown
            : Vocabulary.Words(word) switch
            {
                ["cost"] or ["total", "cost"] => Content.Cost,
                ["warehouse" or "customer"] or ["fixed" or "transport", ..] => Content.Other,
                _ => Content.Unknown,
            };
    }
}
