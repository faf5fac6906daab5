;;; find-package-lint.el --- Load package-lint, or fail  -*- lexical-binding: t; -*-

;;; Commentary:

;; Looks among the user's packages, then where Debian puts it.

;;; Code:

(require 'package)

(package-initialize)
(let ((inhibit-message t)               ; Newer compilers warn about its source.
      (load-path (append load-path
                         (file-expand-wildcards "/usr/share/emacs/site-lisp/elpa-src/package-lint-[0-9]*"))))
  (require 'package-lint))

;;; find-package-lint.el ends here
