;;; org-repeat-by-cron-loading.el --- Load the package's parts on need  -*- lexical-binding: t; -*-

;;; Commentary:

;; The package may be deleted while Emacs runs, and an autoload would then
;; break whatever command of Org's led to it.  So the parts that Org calls
;; are loaded through this file, and without them Org does as it always has.
;; The mode stays on, since an upgrade may delete first and install after.

;;; Code:

(defconst org-repeat-by-cron--loaded-from (file-name-directory (or load-file-name buffer-file-name))
  "The folder that the package was loaded from.")

(defvar org-repeat-by-cron--told-deleted nil
  "Non-nil once the user has been told that the package is deleted.")

(defun org-repeat-by-cron--load (feature)
  "Load FEATURE, a part of the package.  Return nil if the package is deleted."
  (cond ((and (file-directory-p org-repeat-by-cron--loaded-from)
              (save-match-data (require feature nil 'noerror))))
        (org-repeat-by-cron--told-deleted nil)
        (t (setq org-repeat-by-cron--told-deleted t)
           (save-match-data
             (display-warning 'org-repeat-by-cron
                              (concat "The package is gone from " org-repeat-by-cron--loaded-from
                                      ", so tasks no longer repeat by their rules.\nIf it was upgraded or moved, "
                                      "restart Emacs and run M-x org-repeat-by-cron-sync")))
           nil)))

(defun org-repeat-by-cron--autoload (function file if-deleted)
  "Have FUNCTION load FILE, its part of the package, when it is first called.
If the package is deleted by then, the function IF-DELETED is called instead."
  (let ((feature (intern (format "org-repeat-by-cron-%s" file))))
    (unless (featurep feature)
      (fset function (lambda (&rest args)
                       (apply (if (org-repeat-by-cron--load feature) function if-deleted) args))))))

(provide 'org-repeat-by-cron-loading)
;;; org-repeat-by-cron-loading.el ends here
