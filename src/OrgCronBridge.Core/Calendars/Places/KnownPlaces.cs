using PublicHoliday;
using static NodaTime.IsoDayOfWeek;
using static OrgCronBridge.Core.Calendars.Places.Corrections;
using static PublicHoliday.HolidayKeys;
using AustralianState = PublicHoliday.AustraliaPublicHoliday.States;
using Canton = PublicHoliday.SwitzerlandPublicHoliday.Cantons;
using District = PublicHoliday.NewZealandPublicHoliday.ProvincialDistricts;
using FrenchRegion = PublicHoliday.FrancePublicHoliday.Regions;
using GermanState = PublicHoliday.GermanPublicHoliday.States;
using Nation = PublicHoliday.UKBankHoliday.UkCountries;

namespace OrgCronBridge.Core.Calendars.Places;

/// <summary>The places that can be named, with what PublicHoliday 4.0.0 has wrong about each.</summary>
/// <remarks>
/// Left out are Kazakhstan, whose list in the library is years old, and places whose holidays depend on one's faith or
/// commune: Montenegro, and the cantons AG, FR, GR, NE and SO.
/// </remarks>
public static class KnownPlaces
{
    private static readonly Dictionary<string, Place> ByCode = ((Place[])
    [
        .. Countries(), .. Australia(), .. Canada(), .. France(), .. Germany(), .. NewZealand(), .. Portugal(),
        .. Switzerland(), .. UnitedKingdom(),
    ]).ToDictionary(place => place.Code, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<Place> All => ByCode.Values.OrderBy(place => place.Code, StringComparer.Ordinal);

    /// <summary>Takes a code in any letter case. ISO 3166 reserves UK for the United Kingdom.</summary>
    public static Place? Find(string code) =>
        ByCode.GetValueOrDefault(code.Equals("UK", StringComparison.OrdinalIgnoreCase) ? "GB" : code);

    private static Place[] Countries() =>
    [
        new("AT", "Austria", () => new AustriaPublicHoliday()),
        new("BE", "Belgium", () => new BelgiumPublicHoliday()),
        new("BR", "Brazil", () => new BrazilPublicHoliday(),
            Without(CarnivalBR1, CarnivalBR2, CorpusChristi), With(11, 20, "Black Awareness Day").Since(2024)),
        new("CZ", "Czechia", () => new CzechRepublicPublicHoliday()),
        new("DK", "Denmark", () => new DenmarkPublicHoliday(), Without(LabourDay, ConstitutionDayDK)),
        new("EE", "Estonia", () => new EstoniaPublicHoliday()),
        new("ES", "Spain", () => new SpainPublicHoliday()),
        new("FI", "Finland", () => new FinlandPublicHoliday(includeNonOfficialHolidays: true)),
        new("GR", "Greece", () => new GreecePublicHoliday()),
        new("HR", "Croatia", () => new CroatiaPublicHoliday(), EasterSunday),
        new("HU", "Hungary", () => new HungaryPublicHoliday(), EasterSunday, Pentecost),
        new("IE", "Ireland", () => new IrelandPublicHoliday()),
        new("IT", "Italy", () => new ItalyPublicHoliday(), With(10, 4, "Saint Francis of Assisi").Since(2026)),
        new("JP", "Japan", () => new JapanPublicHoliday(), DayBetweenHolidays),
        new("LT", "Lithuania", () => new LithuaniaPublicHoliday()),
        new("LU", "Luxembourg", () => new LuxembourgPublicHoliday()),
        new("LV", "Latvia", () => new LatviaPublicHoliday()),
        new("MX", "Mexico", () => new MexicoPublicHoliday()),
        new("NL", "Netherlands", () => new DutchPublicHoliday(liberationDayOnlyAtLustrum: true), EasterSunday, Pentecost),
        new("NO", "Norway", () => new NorwayPublicHoliday()),
        new("PL", "Poland", () => new PolandPublicHoliday()),
        new("RO", "Romania", () => new RomanianPublicHoliday()),
        new("RS", "Serbia", () => new SerbianPublicHoliday(), EasterSaturday,
            Substitutes(Sunday, NewYear, DayAfterNewYear, NationalDayRS1, NationalDayRS2),
            Substitutes(Sunday, LabourDay, LabourDaySecondRS, Armistice)),
        new("SE", "Sweden", () => new SwedenPublicHoliday()),
        new("SI", "Slovenia", () => new SloveniaPublicHoliday(), EasterSunday, Pentecost),
        new("SK", "Slovakia", () => new SlovakiaPublicHoliday(),
            Without(SlovakConstitutionDay).Since(2024),
            Without(FreedomAndDemocracyDayCS).Since(2025),
            Without(VictoryInEuropeDay, LadySevenSorrowsSK).During(2026, 2026)),
        new("TR", "Türkiye", () => new TurkeyPublicHoliday()),
        new("US", "United States", () => new USAPublicHoliday()),
        new("ZA", "South Africa", () => new SouthAfricaPublicHoliday()),
    ];

    private static Place[] Australia()
    {
        return
        [
            State("AU", "Australia", AustralianState.All),
            State("AU-ACT", "Australian Capital Territory", AustralianState.ACT, EasterSaturday, EasterSunday,
                Without(FamilyCommunityDayAU).Since(2018), With(Monday, 5, 27, "Reconciliation Day").Since(2018)),
            State("AU-NSW", "New South Wales", AustralianState.NSW, EasterSaturday, EasterSunday,
                Substitutes(Saturday, AnzacDay).During(2026, 2027)),
            State("AU-NT", "Northern Territory", AustralianState.NT, EasterSaturday, EasterSunday,
                WithoutSubstituteFor(AnzacDay), Substitutes(Sunday, AnzacDay)),
            State("AU-QLD", "Queensland", AustralianState.QLD, EasterSaturday, EasterSunday, Substitutes(Sunday, AnzacDay)),
            State("AU-SA", "South Australia", AustralianState.SA, EasterSaturday, EasterSunday),
            State("AU-TAS", "Tasmania", AustralianState.TAS),
            State("AU-VIC", "Victoria", AustralianState.VIC, EasterSaturday, EasterSunday,
                With(Friday, 9, 23, "Friday before the AFL Grand Final").Since(2015)),
            State("AU-WA", "Western Australia", AustralianState.WA, EasterSunday),
        ];

        static Place State(string code, string name, AustralianState state, params Correction[] corrections) =>
            new(code, name, () => new AustraliaPublicHoliday { State = state }, corrections);
    }

    // The library adds days that only public servants get, or that employers may choose to give.
    private static Place[] Canada()
    {
        const string truth = TruthReconciliationDayCA;
        return
        [
            new("CA", "Canada", () => new CanadaPublicHoliday(), Without(EasterMonday, CivicHolidayCA)),
            Province("AB", "Alberta", Without(EasterMonday, CivicHolidayCA, truth, BoxingDay)),
            Province("BC", "British Columbia"),
            Province("MB", "Manitoba", Without(CivicHolidayCA)),
            Province("NB", "New Brunswick", Without(VictoriaDayCA, truth, Thanksgiving, BoxingDay)),
            Province("NL", "Newfoundland and Labrador",
                Without(StPatricksDay, StGeorgesDayCA, NationalHolidayCA, OrangemensDayCA, CivicHolidayCA, truth, Thanksgiving)),
            Province("NS", "Nova Scotia", Without(VictoriaDayCA, CivicHolidayCA, truth, Thanksgiving, BoxingDay)),
            Province("NT", "Northwest Territories"),
            Province("NU", "Nunavut", With(7, 9, "Nunavut Day").Since(2020)),
            Province("ON", "Ontario", Without(truth), Substitutes(Saturday, BoxingDay)),
            Province("PE", "Prince Edward Island",
                Without(EasterMonday, VictoriaDayCA, GoldCupParadeDayCA, Thanksgiving, BoxingDay)),
            Province("QC", "Quebec", Without(truth)),
            Province("SK", "Saskatchewan", Without(truth)),
            Province("YT", "Yukon",
                Without(NationalHolidayCA, CivicHolidayCA), With(6, 21, "National Indigenous Peoples Day").Since(2017)),
        ];

        static Place Province(string code, string name, params Correction[] corrections) =>
            new($"CA-{code}", name, () => new CanadaPublicHoliday(code), corrections);
    }

    private static Place[] France()
    {
        return
        [
            Region("FR", "France", FrenchRegion.OnlyOfficial),
            Region("FR-57", "Moselle", FrenchRegion.AlsaceMoselle),
            Region("FR-67", "Bas-Rhin", FrenchRegion.AlsaceMoselle),
            Region("FR-68", "Haut-Rhin", FrenchRegion.AlsaceMoselle),
            Region("BL", "Saint Barthélemy", FrenchRegion.SaintBarthelemy),
            Region("GF", "French Guiana", FrenchRegion.Guyane),
            Region("GP", "Guadeloupe", FrenchRegion.Guadeloupe),
            Region("MF", "Saint Martin", FrenchRegion.SaintMartin),
            Region("MQ", "Martinique", FrenchRegion.Martinique),
            Region("NC", "New Caledonia", FrenchRegion.NouvelleCaledonie),
            Region("PF", "French Polynesia", FrenchRegion.PolynesieFrancaise,
                With(3, 5, "Missionary Day"), Without(AutonomyDayFR).Since(2025), With(11, 20, "Matari'i").Since(2025)),
            Region("RE", "Réunion", FrenchRegion.Reunion),
            Region("WF", "Wallis and Futuna", FrenchRegion.WallisEtFutuna, With(6, 29, "Saints Peter and Paul")),
            Region("YT", "Mayotte", FrenchRegion.Mayotte),
        ];

        static Place Region(string code, string name, FrenchRegion region, params Correction[] corrections) =>
            new(code, name, () => new FrancePublicHoliday { Region = region }, corrections);
    }

    private static Place[] Germany()
    {
        return
        [
            State("DE", "Germany", GermanState.ALL),
            State("DE-BB", "Brandenburg", GermanState.BB),
            State("DE-BE", "Berlin", GermanState.BE),
            State("DE-BW", "Baden-Württemberg", GermanState.BW),
            State("DE-BY", "Bavaria", GermanState.BY, Without(Assumption)),
            State("DE-HB", "Bremen", GermanState.HB),
            State("DE-HE", "Hesse", GermanState.HE),
            State("DE-HH", "Hamburg", GermanState.HH),
            State("DE-MV", "Mecklenburg-Western Pomerania", GermanState.MV),
            State("DE-NI", "Lower Saxony", GermanState.NI),
            State("DE-NW", "North Rhine-Westphalia", GermanState.NW),
            State("DE-RP", "Rhineland-Palatinate", GermanState.RP),
            State("DE-SH", "Schleswig-Holstein", GermanState.SH),
            State("DE-SL", "Saarland", GermanState.SL),
            State("DE-SN", "Saxony", GermanState.SN),
            State("DE-ST", "Saxony-Anhalt", GermanState.ST),
            State("DE-TH", "Thuringia", GermanState.TH),
        ];

        static Place State(string code, string name, GermanState state, params Correction[] corrections) =>
            new(code, name, () => new GermanPublicHoliday { State = state }, corrections);
    }

    private static Place[] NewZealand()
    {
        Correction[] corrections = [Without(MatarikiNZ).During(2035, 2035), With(6, 29, "Matariki").During(2035, 2035)];
        return
        [
            new("NZ", "New Zealand", () => new NewZealandPublicHoliday(), corrections),
            Region("AUK", "Auckland", District.AUCKLAND),
            Region("CAN", "Canterbury", District.CANTERBURY),
            Region("CIT", "Chatham Islands", District.CHATHAM_ISLANDS),
            Region("HKB", "Hawke's Bay", District.HAWKES_BAY),
            Region("MBH", "Marlborough", District.MARLBOROUGH),
            Region("NSN", "Nelson", District.NELSON),
            Region("NTL", "Northland", District.NORTHLAND),
            Region("OTA", "Otago", District.OTAGO),
            Region("STL", "Southland", District.SOUTHLAND),
            Region("TKI", "Taranaki", District.TARANAKI),
            Region("WGN", "Wellington", District.WELLINGTON),
            Region("WTC", "West Coast", District.WESTLAND),
        ];

        Place Region(string code, string name, District district) =>
            new($"NZ-{code}", name, () => new NewZealandPublicHoliday { ProvincialDistrict = district }, corrections);
    }

    // The library lists the islands' days for the whole country.
    private static Place[] Portugal() =>
    [
        new("PT", "Portugal", () => new PortugalPublicHoliday(),
            Without(CarnivalPT, AzoresDayPT, MadeiraAutonomyDayPT, FirstOctavePT)),
        new("PT-20", "Azores", () => new PortugalPublicHoliday(), Without(CarnivalPT, MadeiraAutonomyDayPT, FirstOctavePT)),
        new("PT-30", "Madeira", () => new PortugalPublicHoliday(), Without(CarnivalPT, AzoresDayPT)),
    ];

    // The library adds days that are customary, or that only some communes keep.
    private static Place[] Switzerland()
    {
        var withoutCustomaryDays = Without(Berchtold, EasterMonday, PentecostMonday, SaintStephensDay);
        return
        [
            Region("CH", "Switzerland", Canton.OnlyOfficial),
            Region("CH-AI", "Appenzell Innerrhoden", Canton.AI, NoThirdDayOfRest),
            Region("CH-AR", "Appenzell Ausserrhoden", Canton.AR, Without(LabourDay), NoThirdDayOfRest),
            Region("CH-BE", "Bern", Canton.BE),
            Region("CH-BL", "Basel-Landschaft", Canton.BL),
            Region("CH-BS", "Basel-Stadt", Canton.BS),
            Region("CH-GE", "Geneva", Canton.GE, With(12, 31, "Restoration of the Republic")),
            Region("CH-GL", "Glarus", Canton.GL, Without(Berchtold), NaefelserFahrt),
            Region("CH-JU", "Jura", Canton.JU, With(6, 23, "Commemoration of the Plebiscite")),
            Region("CH-LU", "Lucerne", Canton.LU, Without(Epiphany)),
            Region("CH-NW", "Nidwalden", Canton.NW, withoutCustomaryDays),
            Region("CH-OW", "Obwalden", Canton.OW, withoutCustomaryDays, With(9, 25, "Saint Nicholas of Flüe")),
            Region("CH-SG", "St. Gallen", Canton.SG),
            Region("CH-SH", "Schaffhausen", Canton.SH, Without(Berchtold)),
            Region("CH-SZ", "Schwyz", Canton.SZ),
            Region("CH-TG", "Thurgau", Canton.TG),
            Region("CH-TI", "Ticino", Canton.TI, With(6, 29, "Saints Peter and Paul")),
            Region("CH-UR", "Uri", Canton.UR),
            Region("CH-VD", "Vaud", Canton.VD, With(Monday, 9, 16, "Monday of the Federal Fast")),
            Region("CH-VS", "Valais", Canton.VS),
            Region("CH-ZG", "Zug", Canton.ZG, withoutCustomaryDays),
            Region("CH-ZH", "Zurich", Canton.ZH, Without(Berchtold)),
        ];

        static Place Region(string code, string name, Canton canton, params Correction[] corrections) =>
            new(code, name, () => new SwitzerlandPublicHoliday { Canton = canton }, corrections);
    }

    private static Place[] UnitedKingdom()
    {
        return
        [
            Part("GB", "United Kingdom (England and Wales)", Nation.England),
            Part("GB-ENG", "England", Nation.England),
            Part("GB-NIR", "Northern Ireland", Nation.NorthernIreland),
            Part("GB-SCT", "Scotland", Nation.Scotland),
            Part("GB-WLS", "Wales", Nation.Wales),
        ];

        static Place Part(string code, string name, Nation nation) => new(
            code, name, () => new UKBankHoliday { UkCountry = nation },
            Named(EarlyMayUK, "Early May bank holiday"),
            Named(SpringUK, "Spring bank holiday"),
            Named(SummerUK, "Summer bank holiday"));
    }
}
