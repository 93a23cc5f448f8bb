@{
    ModuleVersion        = '0.3.0'
    GUID                 = 'b6a0f0de-5c1e-4b53-9d0a-6f2f3c7e41a8'
    Author               = 'The SlpgPS contributors'
    Copyright            = '(c) 2026 The SlpgPS contributors. MIT licence.'
    Description          = 'Sparse PCA, outlier scoring, monitoring, and optimisation with orthogonality constraints.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')

    # build.ps1 fills module/bin. The loader comes first: it makes the libraries available to the cmdlets.
    # PowerShell would load a RootModule before it, and so always without native code.
    NestedModules        = @('module/bin/SlpgPS.Loader.dll', 'module/bin/SlpgPS.dll')
    FormatsToProcess     = @('module/SlpgPS.Format.ps1xml')
    TypesToProcess       = @('module/SlpgPS.Types.ps1xml')

    CmdletsToExport      = @(
        'Compare-SlpgModel'
        'Compare-SlpgSolver'
        'Edit-SlpgModel'
        'Export-CovarianceMatrix'
        'Export-KohnShamDensity'
        'Export-SlpgChart'
        'Export-SlpgModel'
        'Export-SlpgMonitor'
        'Export-SlpgReport'
        'Export-SlpgTrace'
        'Find-SlpgSparsity'
        'Get-SlpgIncident'
        'Get-SlpgLoading'
        'Get-SlpgScore'
        'Import-CovarianceMatrix'
        'Import-SlpgData'
        'Import-SlpgModel'
        'Import-SlpgMonitor'
        'Invoke-KohnSham'
        'Invoke-L21Pca'
        'Invoke-Slpg'
        'Invoke-SparsePca'
        'Invoke-SupervisedPca'
        'Merge-CovarianceMatrix'
        'New-CovarianceMatrix'
        'New-SlpgMatrix'
        'New-SlpgMonitor'
        'Set-SlpgMonitor'
        'Test-SlpgGradient'
        'Test-SlpgMonitor'
        'Watch-SlpgData'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()

    PrivateData          = @{
        PSData = @{
            Tags         = @(
                'PCA', 'SparsePCA', 'Statistics', 'AnomalyDetection', 'Monitoring', 'Optimization'
                'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
            )
            LicenseUri   = 'https://opensource.org/license/mit'
            ReleaseNotes = @'
0.3.0
- Scripts written for earlier releases keep working, and the files that they saved still open.
- -Representative finds the variables that stand for a table, and Invoke-SupervisedPca those that predict an outcome.
- Fits take -Weight, -AdjustFor, -Normalize, -Difference, -LogReturn, -Missing Zero, -GroupBy and -AlignTo.
- Components can be named and turned, a data set gives its Rows, and Export-SlpgModel writes SQL.
- Get-SlpgScore warns of doubtful limits only for a log, or if it is asked about outliers.
- The monitor knows the week, and has settings, backtests, ceilings, fleets and counts of events.
- Matrix Market files and 10x folders are read, and a table that is mostly zeros stays sparse.
- Stray rows are named, -ExcludeRow leaves rows out, and a data set shows its Reading.
- Replies from Prometheus and Azure Monitor are read, and so are .xlsb and Strict workbooks.
- Unix times under a heading such as time, and columns of year, month and day, label the rows.
- Models and covariances are written as version 3, and monitors as version 2, which 0.2.0 cannot read.

0.2.0
- Scripts written for 0.1.0 keep working, and the files that it saved still open.
- New-SlpgMonitor and Watch-SlpgData watch a log of counters, within a budget of false incidents.
- -Prove bounds how far a count fit can be from the best.
- Long tables, JSON, aligned text and units in cells are read. A model remembers how its data was prepared.
- -Missing Fit fits through gaps, -Robust resists bad rows, and -AnswerScale and -Category take in words.
- Compare-SlpgModel says whether a model has changed, and Export-SlpgChart saves biplots and other charts.
- Get-SlpgScore can carry input columns along, rebuild rows, and take its limits from held-out rows.
- Count fits reach the optimum more often, whatever the order of the columns, so some results are better.
- Model, covariance and trace files are written as version 2, which 0.1.0 cannot read.
- Get-Counter's samples are read live, from jobs and remoting, and from CSV and JSON.
- Results print in Constrained Language Mode.
- An installed module loads on any architecture, and reinstalling never leaves half of one.
- The help shows which parameters exclude each other.
- No numeric parameter reads '1,5' as 15 or rounds a fraction.
- One -TimeLimit covers a whole command.

0.1.0
- The first release.
'@
        }
    }
}
