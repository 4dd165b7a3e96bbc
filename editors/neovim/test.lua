-- Tries slab.lua in a headless Neovim: see the error, hover a panel, take the quick fix. Run from the repository's root.

local function diagnostics_become(wanted)
  local function arrived()
    return wanted(vim.diagnostic.get(0))
  end
  assert(vim.wait(60000, arrived), "the diagnostics are " .. vim.inspect(vim.diagnostic.get(0)))
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, reply = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return reply.result
end

local function visit()
  dofile("editors/neovim/slab.lua")
  local file = vim.fn.tempname() .. " étage.slab"
  vim.fn.writefile({
    "code ACI 318-19",
    "concrete { fc: 28 MPa }",
    "steel { fy: 420 MPa }",
    "grid x: 3 @ 6 m",
    "grid y: 3 @ 5 m",
    "column all { size: 400 x 400 mm, height: 3 m }",
    "beam all { size: 300 x 600 mm }",
    "slab { bar: Ø10, thicknes: 150 mm }",
    "load live 2 kN/m² on A1:C3",
    "assert B2.case == 2",
  }, file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))

  diagnostics_become(function(found)
    return #found == 1 and found[1].code == "unknown-name"
  end)
  local place = { line = 7, character = 18 }
  local fixes = ask("textDocument/codeAction", { range = { start = place, ["end"] = place }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
  assert(vim.fn.getline(8) == "slab { bar: Ø10, thickness: 150 mm }", vim.fn.getline(8))
  diagnostics_become(vim.tbl_isempty)

  local hover = ask("textDocument/hover", { position = { line = 9, character = 7 } }).contents.value
  assert(hover:find("case 2", 1, true), hover)
end

local passed, reason = pcall(visit)
io.stdout:write(passed and "neovim: 1 passed, 0 failed\n" or ("neovim: " .. reason .. "\n"))
vim.cmd(passed and "qall!" or "cquit")
