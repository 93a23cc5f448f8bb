# Finds and runs the sections of a report.
#
# A section is a script without parameters, named for its heading. It starts with Assert-Available if it needs
# anything beyond the module. The objects that it returns become the rows of a table, and the strings become
# paragraphs. It can use $DataPath, $Root, $Scratch and the functions of Common.ps1, with those of Timing.ps1 in the
# benchmark and those of Checking.ps1 in the reference check.

$Needs = @{
    Data   = @{
        IsMet       = { $DataPath }
        Description = 'the reference data as -DataPath'
    }
    Python = @{
        IsMet       = { Find-Python }
        Description = 'Python with NumPy, pandas and scikit-learn ' +
        '(Debian: python3-sklearn python3-pandas libopenblas0-pthread)'
    }
    Glmnet = @{
        IsMet       = { (Get-Command Rscript -ErrorAction Ignore) -and (Rscript -e 'cat(find.package("glmnet"))') }
        Description = 'R with glmnet (Debian: r-cran-glmnet)'
    }
    Psych  = @{
        IsMet       = { (Get-Command Rscript -ErrorAction Ignore) -and (Rscript -e 'cat(find.package("psych"))') }
        Description = 'R with psych (Debian: r-cran-psych)'
    }
    Abinit = @{
        IsMet       = { (Get-Command abinit -ErrorAction Ignore) -and (Get-Command taskset -ErrorAction Ignore) }
        Description = 'ABINIT and taskset (Debian: abinit util-linux)'
    }
}

# Ends the calling section as skipped, unless it has all that it needs.
function Assert-Available([ValidateSet('Data', 'Python', 'Glmnet', 'Psych', 'Abinit')] [string[]] $Name) {
    $lacking = $Needs[$Name] | Where-Object { -not (& $_.IsMet) }
    if ($lacking) {
        $reason = "Skipped: it needs $($lacking.Description -join ', and ')."
        Write-Error $reason -ErrorId SectionSkipped -ErrorAction Stop
    }
}

# A row whose columns differ from those of the row before it starts a new table.
function Format-Markdown([object[]] $Items) {
    $currentHeader = $null
    foreach ($item in $Items) {
        if ($item -is [string]) {
            '', $item
            $currentHeader = $null
            continue
        }

        $cells = @($item.PSObject.Properties)
        $header = "| $($cells.Name -join ' | ') |"
        if ($header -ne $currentHeader) {
            '', $header
            '|---' * $cells.Count + '|'
            $currentHeader = $header
        }
        "| $($cells.Value -join ' | ') |"
    }
}

# The seconds for which the host of a virtual machine has kept its cores from it. Only Linux tells.
function Get-StolenTime {
    if (-not $IsLinux) {
        return 0
    }
    $hundredths = -split (Get-Content -LiteralPath /proc/stat -TotalCount 1)
    $hundredths[8] / 100
}

function Invoke-Section([System.IO.FileInfo] $Section, [string] $Page) {
    "## $($Section.BaseName)"
    $clock = [System.Diagnostics.Stopwatch]::StartNew()
    $stolenBefore = Get-StolenTime
    try {
        $items = & $Section.FullName
        Format-Markdown $items
        if ($Page) {
            Update-Page $Page $Section.BaseName $items
        }
    } catch {
        if ($_.FullyQualifiedErrorId -notlike 'SectionSkipped*') {
            throw
        }
        '', $_.Exception.Message
    }
    $seconds = $clock.Elapsed.TotalSeconds
    $stolen = ((Get-StolenTime) - $stolenBefore) / ($seconds * [Environment]::ProcessorCount)
    '', ('This section took {0:0} s, and lost {1:0%} of the cores to other machines.' -f $seconds, $stolen), ''
}

# The sections that a comma-separated list names, or all of them.
function Select-Section([string] $Folder, [string] $Only) {
    $all = Get-ChildItem -LiteralPath $Folder -Filter *.ps1 | Sort-Object BaseName
    if (-not $Only) {
        return $all
    }
    foreach ($name in $Only -split ',') {
        if ($name -notin $all.BaseName) {
            throw "There is no section '$name'. Choose -Only from $($all.BaseName -join ', ')."
        }
        $all | Where-Object BaseName -EQ $name
    }
}

# Puts a section's tables between its two marks in a page, if it has them there. Targets stay in the report.
function Update-Page([string] $Page, [string] $Name, [object[]] $Items) {
    $rows = @($Items | Where-Object { $_ -isnot [string] } | Select-Object -Property * -ExcludeProperty Target)
    if ($rows) {
        $tables = (Format-Markdown $rows) -join "`n"
        $text = [System.IO.File]::ReadAllText($Page)
        $updated = $text -replace "(?s)(?<=<!-- $Name -->\n).*?(?=<!-- end -->)", { "$tables`n`n" }
        [System.IO.File]::WriteAllText($Page, $updated)
    }
}

# Runs the chosen sections, shows their tables, and saves them under artifacts/ and in the page that quotes them.
function Invoke-Sections([string] $Folder, [string] $Only, [string] $Report, [string] $Page) {
    try {
        $sections = Select-Section $Folder $Only
        $artifacts = New-Item -ItemType Directory -Force "$Root/artifacts"
        $sections | ForEach-Object { Invoke-Section $_ $Page } | Tee-Object -LiteralPath "$artifacts/$Report"
    } finally {
        Remove-Item -LiteralPath $Scratch -Recurse -Force
    }
}
