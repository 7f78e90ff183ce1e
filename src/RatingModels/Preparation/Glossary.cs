namespace RatingModels;

/// <summary>
/// The English for the words of French, German, Spanish, Portuguese, Italian and Dutch headings, written without accents.
/// </summary>
internal static class Glossary
{
    private const int LongestCompound = 40;

    private static readonly Dictionary<string, string> Sure = Read(
        "exposure: exposition exposicion exposicao esposizione expositie blootstelling expuestos expostos jahreseinheit jahreseinheiten",
        "claim: sinistre siniestro sinistro schaden schade schadenfall schadensfall schadegeval reclamacion",
        "claims: sinistres siniestros sinistros sinistri schaeden schades schadenfalle schadenfaelle schadensfalle schadensfaelle",
        "claims: schadegevallen reclamaciones",
        "count: nombre nbre anzahl zahl aantal cantidad quantidade qtd qtde conteggio",
        "number: numero nummer nro",
        "cost: cout couts coste costes costo costos costi custo custos kosten aufwand aufwendungen onere oneri schadelast",
        "amount: montant montants importe importes importo importi monto montante cuantia ammontare betrag bedrag",
        "amount: indemnite indemnites indemnisation indemnizacion indemnizaciones indenizacao indenizacoes indemnizacao",
        "amount: risarcimento risarcimenti indennizzo entschadigung entschaedigung",
        "paid: reglement reglements paiement paiements zahlung zahlungen bezahlt gezahlt pagado pagados pagos pagamento pagamentos",
        "paid: pagato pagati pagamenti liquidato betaald betaling betalingen uitkering uitkeringen uitgekeerd",
        "reserve: ruckstellung rueckstellung ruckstellungen rueckstellungen reserva reservas riserva riserve riservato voorziening",
        "recoveries: recours regress recobro recobros ressarcimento ressarcimentos recuperi verhaal",
        "average: moyen moyenne durchschnitt durchschnittlich durchschnittliche durchschnittlicher medio promedio gemiddeld gemiddelde",
        "premium: cotisation cotisations pramie praemie pramien praemien beitrag beitrage beitraege primas premio premios premi premie",
        "premium: premies schadenbedarf",
        "frequency: frequence haufigkeit haeufigkeit frecuencia frequencia frequenza frequentie",
        "earned: acquise acquises verdient verdiente verdienter verdiend verdiende devengada devengadas ganada ganho ganhos competenza",
        "written: emise emises gebucht gebuchte gebuchter emitida emitidas emitido emesso emessi geboekt geboekte",
        "policy: contrat vertrag versicherung versicherungsschein poliza apolice polizza polis contrato contratto verzekering",
        "policies: contrats vertrage vertraege policen polizas apolices polizze polissen",
        "customer: kunde kunden cliente klant",
        "id: identifiant identificador identificativo kennung",
        "insured: assure assuree versichert versicherte asegurado asegurada segurado segurada assicurato assicurata verzekerd verzekerde",
        "risk: risque risiko riesgo risco rischio risico",
        "vehicle: vehicule fahrzeug vehiculo veiculo veicolo voertuig",
        "date: datum fecha",
        "year: annee exercice jahr ano anio ejercicio exercicio anno esercizio jaar boekjaar geschaftsjahr geschaeftsjahr",
        "years: annees jahre anos anni jaren",
        "quarter: trimestre quartal kwartaal",
        "month: mois monat mese maand",
        "annual: annuel annuelle jahres anual annuo annua",
        "duration: duree dauer duracion duracao durata duur",
        "accident: survenance unfall anfall ocurrencia ocorrencia accadimento",
        "underwriting: souscription zeichnung suscripcion subscricao sottoscrizione",
        "start: debut effet beginn inicio efecto vigencia inizio decorrenza effetto ingang aanvang",
        "end: echeance ende ablauf vencimiento vencimento scadenza einde",
        "birth: naissance geburt nacimiento nascimento nascita geboorte",
        "prior: anterieur anterieurs antecedents precedent precedents anterior anteriores previos precedenti pregressi vorjahr eerdere",
        "free: frei freie freiheit vrij vrije",
        "class: klasse classe clase",
        "total: gesamt totaal totale totales totali totaux",
        "postcode: postleitzahl");

    // These have other meanings, or are English too, so they are translated only where the whole heading is understood.
    private static readonly Dictionary<string, string> Doubtful = Read(
        "claims: sin", "premium: prime primes prima", "policy: police", "exposure: je", "date: date data", "month: mes",
        "count: nb nbr", "number: n no nr num", "id: id", "code: code codigo codice", "total: total", "reserve: reserve provision",
        "gross: brut brute brutto bruto bruta lordo", "net: nette netto neta neto", "end: fin fim fine eind", "start: begin",
        "sum: somme summe suma soma somma som charge charges hohe hoehe", "value: valeur wert valor valore waarde",
        "paid: pago paye regle", "prior: vor", "ratio: quote taux tasa");

    private static readonly HashSet<string> Links = [.. "d de des du la l del della dei di da do dos das der van en".Split(' ')];
    private static readonly HashSet<string> Without = ["sans", "ohne", "sin", "sem", "senza", "zonder"];
    private static readonly string[] Joints = ["", "s", "n", "en"];

    /// <summary>A heading's words in English, with those that are not known left as they are; null if it does not seem foreign.</summary>
    public static string[]? Translate(IReadOnlyList<string> heading)
    {
        var words = heading.Where(word => !Links.Contains(word)).SelectMany(word => Parts(word) ?? [word]).ToList();
        var isUnderstood = words.TrueForAll(IsKnown);
        if (!isUnderstood && !words.Exists(Sure.ContainsKey))
            return null;

        // "Sin" is short for claims in French, but "años sin siniestros" are years free of them.
        string English(string word, int at) => Without.Contains(word) && at + 1 < words.Count ? "free"
            : Sure.GetValueOrDefault(word) ?? (isUnderstood ? Doubtful.GetValueOrDefault(word) : null) ?? word;
        var english = words.Select(English).ToArray();
        var isOfClaims = english.Contains("claim") || english.Contains("claims");
        return Array.ConvertAll(english, word => isOfClaims && word is ("sum" or "value") ? "amount" : word);
    }

    private static bool IsKnown(string word) => Sure.ContainsKey(word) || Doubtful.ContainsKey(word);

    // A compound is taken apart only if every part is known, the longest first: "vertragsnummer" is "vertrag" and "nummer".
    private static string[]? Parts(string word) => IsKnown(word) ? [word] : word.Length > LongestCompound ? null : (
        from length in Enumerable.Range(0, word.Length).Reverse()
        where length > 1 && IsKnown(word[..length])
        from joint in Joints
        where word.AsSpan(length).StartsWith(joint, StringComparison.Ordinal) && word.Length > length + joint.Length + 1
        let rest = Parts(word[(length + joint.Length)..])
        where rest is not null
        select (string[])[word[..length], .. rest]).FirstOrDefault();

    private static Dictionary<string, string> Read(params string[] entries) => entries
        .Select(entry => entry.Split(": "))
        .SelectMany(entry => entry[1].Split(' '), (entry, foreign) => (foreign, entry[0]))
        .ToDictionary();
}
