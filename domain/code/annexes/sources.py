"""Where the annexes' rules were read. `owner/name` is a public repository on GitHub."""

SOURCES = {
    "IT": "The Italian decree itself: Gazzetta Ufficiale of 27 March 2013, supplement 21",
    "BB": "juhu-tha/babo, a program with hand checks",
    "BH": "Reinforced Concrete Design to Eurocodes, the abstract of chapter 20",
    "BL": "Blueprints-org/blueprints, a library",
    "BP": "45-technologies/Bunkerplaner, a compilation with no page references: the weakest source",
    "CC": "Worked Examples to Eurocode 2, the opening of its amendments of 2012",
    "CP": "structuralengineeringlabs-star/Calcul-Poteaux, a program",
    "DN": "Cesar421/DIN_Normen_Excel_Coding, a program",
    "EU": "The EUROSTRUCT project, which quotes the annex by page",
    "HA": "martinvitovich/H2, which cites the regulation by page",
    "IG": "ITEC-GPA/Checker and Giulio-Itec/ANTHEA; read from the annex for DK, and second-hand for DE and NO",
    "KR": "ValentinMaras/kragr, a program's notes",
    "MF": "magnusfjeldolsen/structural_tools, read from the annex",
    "MS": "Masrhalsp/MarshalSp, which cites the regulation by page",
    "OA": "OpenAEC-Foundation/open-fem2d-studio and Open-Calculations-Studio, which quote the annex by clause",
    "SC": "The help pages of SCIA Engineer 24 and 25 on national annexes",
    "SE": "KasperLFabricius/Sector, a program",
    "SW": "swiftugandan/structural-workbench, read from the annex",
    "X1": "A public French library whose repository was not identified",
    "X2": "A public Norwegian program whose repository was not identified",
}
