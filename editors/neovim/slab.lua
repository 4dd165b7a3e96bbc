-- Slab for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/slab.lua, with `slab` on the PATH.

local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.slab",
  callback = function(event)
    vim.bo.filetype = "slab"
    vim.bo.commentstring = "// %s"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    local start = vim.lsp.start or vim.lsp.start_client
    client = client or start({ name = "slab", cmd = { "slab", "lsp" }, root_dir = vim.fn.getcwd() })
    if client then
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
